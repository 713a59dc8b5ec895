package shape

import (
	"cmp"
	"context"
	"slices"
	"unicode"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/statement"
)

const (
	// maxAncestors bounds the ancestors of an entity that count.
	maxAncestors = 6
	// maxValues is the size of the sketch of an entity's literals.
	maxValues = 6
	// maxWords bounds the words of an entity's comments.
	maxWords = 12
	// stemLength is how many letters of a word count: few enough for cognates to meet.
	stemLength = 4
)

// topic is what a trait is about: a statement.Relation, or one of the following.
type topic uint8

const (
	ancestry topic = topic(statement.Relations) + iota
	values
	comments
	kind
	anchored
	topics
)

func (t topic) String() string {
	if t < ancestry {
		return statement.Relation(t).String()
	}
	return [...]string{"ancestor", "value", "comment", "kind", "match"}[t-ancestry]
}

// role is the place of an entity in a statement, and that of the neighbour.
type role uint8

const (
	subjectOfObject role = iota
	objectOfSubject
	subjectOfProperty
	propertyOfSubject
	propertyOfObject
	objectOfProperty
	roles
)

// trait is one thing that is true of an entity.
type trait struct {
	// label hashes all but the neighbour.
	label uint64
	// neighbour is the entity at the other end, or owl.None.
	neighbour owl.ID
	topic     topic
	role      role
}

// mix hashes two numbers into one.
func mix(a, b uint64) uint64 { return blocking.Mix(blocking.Mix(a+1) + b) }

// side holds the traits of one ontology's entities that are in play.
type side struct {
	*owl.Ontology
	// members lists the entities in play; slot gives an entity's place there, or -1.
	members []owl.ID
	slot    []int32
	traits  [][]trait
}

// newSide gathers the statements of the schema about some entities.
func newSide(ctx context.Context, o *owl.Ontology, members []owl.ID) (*side, error) {
	s := &side{o, members, slices.Repeat([]int32{-1}, statement.Entities(o)), make([][]trait, len(members))}
	for i, e := range members {
		s.slot[e] = int32(i)
	}
	return s, statement.Schema(ctx, o, s.addStatement)
}

func (s *side) add(e owl.ID, t topic, r role, detail uint64, neighbour owl.ID) {
	if e == owl.None || s.slot[e] < 0 {
		return
	}
	label := mix(uint64(t)<<16|uint64(r)<<8|uint64(groupOf(s.Kind(e))), detail)
	s.traits[s.slot[e]] = append(s.traits[s.slot[e]], trait{label, neighbour, t, r})
}

// addStatement gives each entity of a statement a trait for each other one.
func (s *side) addStatement(st statement.Statement) {
	t, detail := topic(st.Relation), uint64(st.N)
	if st.Constant != "" {
		detail += xxhash.Sum64String(st.Constant)
	}
	if st.Property != owl.None {
		s.add(st.Subject, t, subjectOfProperty, detail, st.Property)
		s.add(st.Property, t, propertyOfSubject, detail, st.Subject)
		if st.Object == owl.None {
			return
		}
		s.add(st.Property, t, propertyOfObject, detail, st.Object)
		s.add(st.Object, t, objectOfProperty, detail, st.Property)
	}
	s.add(st.Subject, t, subjectOfObject, detail, st.Object)
	if !st.Relation.Symmetric() {
		s.add(st.Object, t, objectOfSubject, detail, st.Subject)
	}
}

// addContent adds the traits that go beyond the statements of the schema. The first
// members are anchors: they have their match as a trait.
func (s *side) addContent(ctx context.Context, anchorWeights []int) error {
	if err := statement.Usage(ctx, s.Ontology, s.addStatement); err != nil {
		return err
	}
	sketches, err := statement.Values(ctx, s.Ontology, maxValues)
	if err != nil {
		return err
	}
	for e := range owl.ID(len(s.slot)) {
		if e%cancelEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		s.addAncestors(e)
	}
	return s.each(ctx, func(i int, e owl.ID) {
		s.add(e, kind, 0, 0, owl.None)
		s.add(e, kind, 0, 1+uint64(s.Kind(e)), owl.None)
		for _, hash := range sketches[e] {
			s.add(e, values, 0, hash, owl.None)
		}
		s.addWords(e, comments, s.texts(s.Notes(e), owl.Comment))
		if i >= len(anchorWeights) {
			return
		}
		for n := range anchorWeights[i] {
			s.add(e, anchored, 0, mix(uint64(i), uint64(n)), owl.None)
		}
	})
}

// each visits the members in parallel.
func (s *side) each(ctx context.Context, visit func(i int, e owl.ID)) error {
	return parallel.Blocks(ctx, len(s.members), cancelEvery, func(_, from, to int) {
		for i := from; i < to; i++ {
			visit(i, s.members[i])
		}
	})
}

// addAncestors adds what survives when levels are put into a hierarchy or taken out.
// It takes whole generations, so that the order of parents decides nothing.
func (s *side) addAncestors(e owl.ID) {
	line := append(make([]owl.ID, 0, maxAncestors+1), e)
	for from := 0; from < len(line); {
		known := len(line)
		for _, child := range line[from:] {
			for _, parent := range s.Parents(child) {
				if slices.Contains(line, parent) {
					continue
				}
				if len(line) == cap(line) {
					return
				}
				line = append(line, parent)
			}
		}
		for _, ancestor := range line[known:] {
			s.add(e, ancestry, subjectOfObject, 0, ancestor)
			s.add(ancestor, ancestry, objectOfSubject, 0, e)
		}
		from = known
	}
}

// texts returns the texts whose source is at least as trustworthy as the last one.
func (s *side) texts(all []owl.Name, last owl.Source) []string {
	var texts []string
	for _, n := range all {
		if n.Source <= last {
			texts = append(texts, s.Text(n.Value))
		}
	}
	return texts
}

// addWords adds a sketch of the words. Numbers are left out, since they may be serial numbers.
func (s *side) addWords(e owl.ID, t topic, texts []string) {
	var hashes []uint64
	for _, phrase := range texts {
		for _, word := range text.Tokens(phrase) {
			if letters := []rune(word); len(letters) > 0 && !unicode.IsDigit(letters[0]) {
				hashes = append(hashes, xxhash.Sum64String(string(letters[:min(len(letters), stemLength)])))
			}
		}
	}
	slices.Sort(hashes)
	hashes = slices.Compact(hashes)
	for _, hash := range hashes[:min(len(hashes), maxWords)] {
		s.add(e, t, 0, hash, owl.None)
	}
}

// sortTraits orders each entity's traits by label, and drops repeats.
func (s *side) sortTraits(ctx context.Context) error {
	return s.each(ctx, func(i int, _ owl.ID) {
		slices.SortFunc(s.traits[i], func(a, b trait) int {
			return cmp.Or(cmp.Compare(a.label, b.label), cmp.Compare(a.neighbour, b.neighbour))
		})
		s.traits[i] = slices.Compact(s.traits[i])
	})
}

// group is 0 for classes and 1 for properties: entities match within their group.
type group uint8

func groupOf(k owl.Kind) group { return group(min(k, owl.ObjectProperty)) }
