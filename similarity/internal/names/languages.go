package names

import (
	"maps"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
)

// language is a hash of the first part of a language tag, or 0 if there is none.
type language uint16

func languageOf(tag string) language {
	if tag, _, _ = strings.Cut(tag, "-"); tag == "" {
		return 0
	}
	return language(xxhash.Sum64String(tag)) | 1
}

// languageCounts counts the names of an ontology in each language.
type languageCounts struct {
	counts   map[language]int
	entities int
	// english says that the names without a tag are English.
	english bool
}

func (s *side) languages() languageCounts {
	const sampleSize = 1000
	c, oneIn := languageCounts{counts: map[language]int{}, entities: s.Size()}, uint64(s.Size()/sampleSize+1)
	var sample []string // of the names without a tag, chosen by their hashes
	untagged := func(name string) {
		if c.counts[0]++; xxhash.Sum64String(name)%oneIn == 0 {
			sample = append(sample, name)
		}
	}
	for e := range owl.ID(s.Size()) {
		for _, n := range s.Names(e) {
			if l := languageOf(s.Language(n.Value)); l != 0 {
				c.counts[l]++
			} else {
				untagged(s.Text(n.Value))
			}
		}
		if len(s.Names(e)) == 0 {
			untagged(s.LocalName(e))
		}
	}
	c.english = readAsEnglish(sample)
	return c
}

// readAsEnglish reports whether the dictionary has nearly all the words of some names.
func readAsEnglish(names []string) bool {
	const (
		fewestWords, leastShare = 10, 0.85
		shortest                = 4 // nearly any three letters are some word
	)
	known, all := 0, 0
	for _, name := range names {
		text.EachToken(name, func(token string) {
			if word := text.Fold(token); len(word) >= shortest && !isNumber(word) && IsContent(word) {
				if all++; wordnet.Find(word) != 0 {
					known++
				}
			}
		})
	}
	return all >= fewestWords && float64(known) >= leastShare*float64(all)
}

// answers reports whether a name in a language could find its like. Names without a tag
// may be in any, unless they are English, which takes its scientific names from Latin.
func (c languageCounts) answers(l language) bool {
	const fewest = 10 // one entity in so many
	untagged := c.counts[0]*fewest > c.entities && (!c.english || l == languageOf("en") || l == languageOf("la"))
	return l == 0 || c.counts[l] > 0 || untagged
}

// answeredBy returns, sorted, the languages that the other side could answer.
func (c languageCounts) answeredBy(other languageCounts) []language {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(c.counts)), func(l language) bool { return !other.answers(l) })
}
