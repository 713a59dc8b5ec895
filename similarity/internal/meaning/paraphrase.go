package meaning

import (
	"slices"

	"github.com/iliads/iliads/similarity/internal/names"
)

// paraphrase is what is observed of two classes or properties that are named in one language, or
// the weight of each observation. There a high cosine is as often a sibling as a synonym, so it
// only counts against that of other entities.
type paraphrase struct {
	// overRivals is the cosine less that of the runners-up, as far as shared words do not explain it.
	overRivals float64
	// overSiblings is the cosine less the highest within one input.
	overSiblings float64
	// parents is as in features.
	parents float64
	// implied is how near the words that only one name has are to the other name, as "dinner" is
	// to "banquet". It counts as far as the inputs overlap.
	implied float64
	// reworded is the number of words that differ between names that are each other's nearest.
	// It is 0 where just one is swapped, as between siblings.
	reworded float64
}

func (f paraphrase) dot(w paraphrase) float64 {
	return f.overRivals*w.overRivals + f.overSiblings*w.overSiblings + f.parents*w.parents + f.implied*w.implied + f.reworded*w.reworded
}

func (s *Scorer) observeParaphrase(a, b *entity, relation names.Relation, f *features) (p paraphrase) {
	const mostReworded = 6
	own := [2][]word{a.wordsNotIn(b.point), b.wordsNotIn(a.point)}
	swapped := relation == names.Substituted && len(own[0]) == 1 && len(own[1]) == 1
	if swapped && lookAlike(own[0][0].stem, own[1][0].stem) {
		return p // a model reads rare words in pieces, and so takes "chlorazine" for "chlorazole"
	}
	if !swapped {
		p.reworded = f.mutual * min(mostReworded, (1-f.words)*float64(max(len(a.content), len(b.content))))
	}
	if relation > names.Modified {
		return p
	}
	// Among few names, the nearest sibling and the likeness of parents are a matter of chance.
	many := clamp(f.size, 0, 1)
	p.overSiblings, p.parents = many*(f.cosine-f.sibling), many*f.parents
	if relation != names.Modified && s.english { // in other languages a model is swayed by like spellings
		p.overRivals = (1 - f.words) * (f.cosine - f.density)
	}
	if relation != names.Unrelated {
		p.implied = f.overlap * implied(own, [2]vector{b.vector, a.vector})
	}
	return p
}

// lookAlike reports whether two words start alike and end differently. An abbreviation does not.
func lookAlike(a, b string) bool {
	const piece = 4
	shorter := min(len(a), len(b))
	return shorter > piece && a[:piece] == b[:piece] && a[:shorter] != b[:shorter]
}

func (p *point) wordsNotIn(other *point) []word {
	return slices.DeleteFunc(slices.Clone(p.content), func(w word) bool {
		return slices.ContainsFunc(other.content, func(theirs word) bool { return theirs.stem == w.stem })
	})
}

// implied returns the mean cosine of a name's own words with the other name, for the name where
// that is lower. It is 0 for the usual.
func implied(own [2][]word, others [2]vector) float64 {
	const usual = 0.1
	var means []float64
	for side, words := range own {
		sum := 0.0
		for _, w := range words {
			sum += cosine(w.vector, others[side])
		}
		if len(words) > 0 {
			means = append(means, sum/float64(len(words)))
		}
	}
	if len(means) == 0 {
		return 0
	}
	return slices.Min(means) - usual
}
