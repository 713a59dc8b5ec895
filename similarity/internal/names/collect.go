package names

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity/internal/graph"
)

// maxWords is the length beyond which a label is a description, and is cut.
const maxWords = 24

// origin is where a name came from. A lower one is more trustworthy.
type origin uint8

const (
	label origin = iota
	localName
	exactSynonym
	// shortened is a name without its remark in brackets.
	shortened
	background
	relatedSynonym
	broadSynonym
	narrowSynonym
)

var origins = [...]origin{
	owl.PreferredLabel: label, owl.Label: label, owl.ExactSynonym: exactSynonym,
	owl.RelatedSynonym: relatedSynonym, owl.BroadSynonym: broadSynonym, owl.NarrowSynonym: narrowSynonym,
}

// wording is a name as it is written.
type wording struct {
	entity owl.ID
	// literal is the label that it came from, if any.
	literal owl.Literal
	// from and length place its tokens.
	from     uint32
	length   uint8
	origin   origin
	language language
	// list says that it joins several things, and acronym that it is one word in capitals.
	list, acronym bool
	// remark says that it ends in brackets.
	remark bool
}

// draft is the names of one ontology, cut into words of its own numbering.
type draft struct {
	names  []wording
	tokens []int32
	words  []string
	// number finds a word by its folded or its written form, while the draft is made.
	number map[string]int32
}

func (d *draft) word(written string) int32 {
	n, ok := d.number[written]
	if ok {
		return n
	}
	folded := text.Fold(written)
	if n, ok = d.number[folded]; !ok {
		n, d.words = int32(len(d.words)), append(d.words, strings.Clone(folded)) // the copies lie together
		d.number[d.words[n]] = n
	}
	if written != folded {
		d.number[written] = n
	}
	return n
}

// add cuts a name into words, and adds it again without any remark in brackets.
func (d *draft) add(n wording, written string) {
	const longestAcronym = 8
	n.from, n.length = uint32(len(d.tokens)), 0
	n.list = cut(written, func(word string) {
		if n.length < maxWords {
			d.tokens = append(d.tokens, d.word(word))
			n.length++
		}
	})
	n.acronym = len(written) <= longestAcronym && !strings.Contains(written, " ") && strings.ToUpper(written) == written && strings.ToLower(written) != written
	open := strings.LastIndexByte(written, '(')
	if n.remark = open > 1 && strings.HasSuffix(strings.TrimSpace(written), ")"); n.length > 0 {
		d.names = append(d.names, n)
	}
	if n.remark && n.origin < shortened {
		n.origin = shortened
		d.add(n, written[:open])
	}
}

// drafts keeps an ontology's drafts by what was asked of them, so that aligning it with
// many others cuts its names only once.
type drafts struct{ sync.Map }

func (x *Index) collect(ctx context.Context) (found [2]*draft, err error) {
	var languages [2]languageCounts
	err = bothSides(ctx, func(s owl.Side) {
		o := &x.sides[s]
		o.Graph = graph.Of(x.problem.Sides[s])
		languages[s], _ = owl.Derived(o.Ontology, func() (languageCounts, error) { return o.languages(), nil })
		if !x.problem.Off[Comments] {
			o.definitions, _ = owl.Derived(o.Ontology, func() (*definitions, error) { return readDefinitions(ctx, o.Graph) })
		}
	})
	if err != nil {
		return found, err
	}
	third, synonyms := indexBackground(ctx, x.problem.Background), !x.problem.Off[Synonyms]
	return found, bothSides(ctx, func(s owl.Side) {
		o, wanted := &x.sides[s], languages[s].answeredBy(languages[s.Other()])
		if !x.problem.Off[References] {
			o.readIdentifiers(third)
		}
		kept, _ := owl.Derived(o.Ontology, func() (*drafts, error) { return &drafts{}, nil })
		key := fmt.Sprint(synonyms, wanted)
		if d, ok := kept.Load(key); ok && len(third) == 0 {
			found[s], _ = d.(*draft)
		} else if found[s] = o.draft(ctx, wanted, synonyms, third); len(third) == 0 && ctx.Err() == nil {
			kept.Store(key, found[s])
		}
	})
}

// draft cuts the names in the wanted languages, and the labels of an entity that has none in those.
func (s *side) draft(ctx context.Context, wanted []language, synonyms bool, third backgroundIndex) *draft {
	d, codes := &draft{number: map[string]int32{}}, sync.OnceValue(s.codeShapes)
	isWanted := func(n owl.Name) bool { return slices.Contains(wanted, languageOf(s.Language(n.Value))) }
	for e := owl.ID(0); int(e) < s.Size() && !stopped(ctx, e); e++ {
		if s.Is(e, owl.Deprecated) {
			continue
		}
		names := s.Names(e)
		hasLabel := slices.ContainsFunc(names, func(n owl.Name) bool { return n.Source <= owl.Label && isWanted(n) })
		for _, n := range names {
			if isLabel := n.Source <= owl.Label; isLabel && !hasLabel || isWanted(n) && (isLabel || synonyms) {
				d.add(wording{entity: e, origin: origins[n.Source], language: languageOf(s.Language(n.Value)), literal: n.Value}, s.Text(n.Value))
			}
		}
		if local := bareLocalName(s.LocalName(e)); !s.Ontology.Graph().IsRow(s.Term(e)) && isMeaningful(local, len(names) > 0 && names[0].Source <= owl.Label, codes) {
			d.add(wording{entity: e, origin: localName}, local)
		}
		third.lend(d, s.Ontology, e)
	}
	d.number = nil
	return d
}

// bareLocalName drops a prefix such as "db:" that became part of a local name.
func bareLocalName(local string) string {
	if _, rest, found := strings.Cut(local, ":"); found && rest != "" && unicode.IsLetter(rune(rest[0])) {
		return rest
	}
	return local
}

// shape returns a local name without its digits, and the number of those.
func shape(local string) (letters string, digits int) {
	letters = strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return -1
		}
		return r
	}, local)
	return letters, len(local) - len(letters)
}

// codeShapes returns the shapes that differ only by a number in a good part of the
// classes and properties, such as "Class" in Class1, Class2 and so on.
func (s *side) codeShapes() map[string]bool {
	const fewest, smallestShare = 3, 10 // one entity in so many
	counts := map[string]int{}
	for e := range owl.ID(s.Size()) {
		if letters, digits := shape(s.LocalName(e)); digits > 0 {
			counts[letters]++
		}
	}
	codes := map[string]bool{}
	for letters, count := range counts {
		if count >= fewest && count*smallestShare > s.Size() {
			codes[letters] = true
		}
	}
	return codes
}

// isMeaningful tells a local name that was written for people from a serial number
// or a random key. Beside a label it must look all the more like words.
func isMeaningful(local string, labelled bool, codes func() map[string]bool) bool {
	const shortestWords = 3.5 // the mean length of words; a random key changes case far more often
	letters, digits := shape(local)
	if digits > 0 {
		return !labelled && !codes()[letters] && digits < len(letters)
	}
	words := 0
	text.EachToken(local, func(string) { words++ })
	return !labelled || float64(len(local)) >= shortestWords*float64(words)
}
