package names

import (
	"context"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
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
	looseSynonym
)

// trust is the most that agreement on a name of this origin can score.
func (o origin) trust() float32 { return [...]float32{1, 0.99, 0.96, 0.94, 0.94, 0.94, 0.8}[o] }

func originOf(s owl.Source) origin {
	switch s {
	case owl.PreferredLabel, owl.Label:
		return label
	case owl.ExactSynonym:
		return exactSynonym
	case owl.RelatedSynonym:
		return relatedSynonym
	default:
		return looseSynonym
	}
}

// name is one name of an entity. It holds no pointer.
type name struct {
	// letters hashes the words run together, and bag the terms in any order.
	letters, bag uint64
	entity       owl.ID
	// from and length place its terms in side.tokens; head is the main one among them.
	from         uint32
	length, head uint8
	origin       origin
	// reversed says that it ends in a word that turns a property round, as "part of" does.
	reversed bool
	language language
	// phrase is WordNet's entry for the whole name.
	phrase wordnet.Word
	// literal is the label that it came from, if any.
	literal owl.Literal
}

// draft is one side's names while their tokens are still words of its own numbering.
type draft struct {
	names  []name
	tokens []int32
	words  []string
	// number finds a word by the hash of its folded or its written form.
	number hashTable
}

func (d *draft) word(written string) int32 {
	key := xxhash.Sum64String(written)
	n, ok := d.number.get(key)
	if ok {
		return n
	}
	folded := text.Fold(written)
	if n, ok = d.number.get(xxhash.Sum64String(folded)); !ok {
		n, d.words = int32(len(d.words)), append(d.words, strings.Clone(folded)) // the copies lie together
		d.number.put(xxhash.Sum64String(folded), n)
	}
	d.number.put(key, n)
	return n
}

// add cuts a name into words, and adds it again without any remark in brackets.
func (d *draft) add(n name, written string) {
	n.from, n.length = uint32(len(d.tokens)), 0
	text.EachToken(written, func(token string) {
		if n.length < maxWords {
			d.tokens = append(d.tokens, d.word(token))
			n.length++
		}
	})
	if n.length > 0 {
		d.names = append(d.names, n)
	}
	if open := strings.LastIndexByte(written, '('); open > 1 && strings.HasSuffix(strings.TrimSpace(written), ")") && n.origin < shortened {
		n.origin = shortened
		d.add(n, written[:open])
	}
}

func (x *Index) collect(ctx context.Context) (drafts [2]*draft, err error) {
	var languages [2]languageCensus
	if err := bothSides(ctx, func(s owl.Side) { languages[s] = x.sides[s].languages() }); err != nil {
		return drafts, err
	}
	third := newBackdrop(ctx, x.problem.Background)
	return drafts, bothSides(ctx, func(s owl.Side) {
		const usualWords = 3
		o, count := &x.sides[s], languages[s].answeredBy(languages[s.Other()])
		d := &draft{names: make([]name, 0, count), tokens: make([]int32, 0, usualWords*count)}
		codes := sync.OnceValue(o.codeShapes)
		o.identifiers = map[owl.ID][]uint64{}
		for e := range owl.ID(o.size()) {
			if stopped(ctx, e) {
				return
			}
			if o.Is(e, owl.Deprecated) {
				continue
			}
			labelled := x.addLabels(d, o, e, languages[s.Other()])
			if local := bareLocalName(o.LocalName(e)); isMeaningful(local, labelled, codes) {
				d.add(name{entity: e, origin: localName}, local)
			}
			if !x.problem.Off[References] {
				o.noteIdentifiers(e, third)
			}
			third.lend(d, o, e)
		}
		drafts[s] = d
	})
}

// addLabels adds the labels in the languages that the other side can answer, or all
// if there are none, and reports whether the entity has a label.
func (x *Index) addLabels(d *draft, o *side, e owl.ID, other languageCensus) bool {
	names := o.Names(e)
	answerable := func(n owl.Name) bool { return other.answers(languageOf(o.Language(n.Value))) }
	some := slices.ContainsFunc(names, answerable)
	for _, n := range names {
		if (!some || answerable(n)) && (n.Source <= owl.Label || !x.problem.Off[Synonyms]) {
			d.add(name{entity: e, origin: originOf(n.Source), language: languageOf(o.Language(n.Value)), literal: n.Value}, o.Text(n.Value))
		}
	}
	return len(names) > 0 && names[0].Source <= owl.Label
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
// unlabelled entities, such as "Class" in Class1, Class2 and so on.
func (s *side) codeShapes() map[string]bool {
	const fewest, smallestShare = 3, 10 // one entity in so many
	counts := map[string]int{}
	for e := range owl.ID(s.size()) {
		if letters, digits := shape(s.LocalName(e)); digits > 0 {
			counts[letters]++
		}
	}
	codes := map[string]bool{}
	for letters, count := range counts {
		if count >= fewest && count*smallestShare > s.size() {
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
