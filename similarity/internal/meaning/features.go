package meaning

import (
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// features is what is observed of a pair, or the weight of each observation in nats.
type features struct {
	constant float64
	// others is the log-odds of the other evidence, and words the share of the words that agree.
	others, words float64
	// cosine is that of the two points, high its excess over highCosine, and low its shortfall from lowCosine.
	cosine, high, low float64
	// lead is by how much the pair beats the best rival of either entity. Around a lead of 0,
	// mutual rises from 0 to 1, and behind falls from 1 to 0.
	lead, mutual, behind float64
	// surprise is mutual, as far as shared words do not explain it.
	surprise float64
	// density is the mean cosine of the runners-up, and sibling the highest within one input.
	density, sibling float64
	// parents is the cosine of what lies above them, less usualParents, or 0.
	parents  float64
	property float64
	// overlap is the summary's, and size the common logarithm of the larger side's points, less 2.
	overlap, size float64
}

func (f *features) dot(w *features) float64 {
	return f.constant*w.constant + f.others*w.others + f.words*w.words + f.cosine*w.cosine + f.high*w.high + f.low*w.low +
		f.lead*w.lead + f.mutual*w.mutual + f.behind*w.behind + f.density*w.density + f.sibling*w.sibling +
		f.parents*w.parents + f.property*w.property + f.overlap*w.overlap + f.size*w.size +
		f.surprise*w.surprise
}

// observe returns the features of two open entities, but for those of other evidence.
func (s *Scorer) observe(g group, a, b *entity) features {
	const (
		highCosine, lowCosine, usualParents = 0.7, 0.5, 0.3
		// A lead of clearLead leaves no doubt who is nearest, and one beyond widestLead adds nothing.
		clearLead, widestLead = 1.0 / 30, 0.3
		farBehind             = 0.2
	)
	f := features{
		constant: 1, cosine: cosine(a.vector, b.vector), lead: widestLead, sibling: max(a.own, b.own),
		property: flag(g == properties), overlap: s.summaries[g].overlap,
		size: math.Log10(float64(max(len(s.spaces[g][owl.Left]), len(s.spaces[g][owl.Right])))) - 2,
	}
	for _, across := range []neighbours{a.across, b.across} {
		rival := float64(across[0].cosine)
		if f.cosine >= rival {
			rival = float64(across[1].cosine)
		}
		f.lead = clamp(f.cosine-rival, -widestLead, f.lead)
		for _, n := range across[1:] {
			f.density += max(0, float64(n.cosine)) / (2 * (neighbourCount - 1))
		}
	}
	f.high, f.low = max(0, f.cosine-highCosine), max(0, lowCosine-f.cosine)
	f.mutual, f.behind = clamp((1+f.lead/clearLead)/2, 0, 1), clamp(-f.lead/farBehind, 0, 1)
	if a.parents != nil && b.parents != nil {
		f.parents = cosine(a.parents, b.parents) - usualParents
	}
	return f
}

func clamp(x, lowest, highest float64) float64 { return min(max(x, lowest), highest) }

// otherEvidence returns the log-odds that the loop would give a pair without this scorer.
func (s *Scorer) otherEvidence(p owl.Pair, m *evidence.Matches) (logOdds float64) {
	prior, found := evidence.DefaultPrior, false
	for _, other := range s.others {
		if priors, ok := other.(evidence.Priors); ok && !found {
			if own, speaks := priors.Prior(p); speaks {
				prior, found = own, true
			}
		}
		logOdds += other.Score(p, m).Weight
	}
	return prior + logOdds
}

// foreignness is 1 for entities that are named in different languages and 0 for those that share
// one. Where a language is not known, it goes by the words that the other side never uses.
func foreignness(a, b *entity, run summary) float64 {
	unknown := func(language string) bool { return language == "" || language == undetermined }
	switch {
	case slices.ContainsFunc(a.languages, func(l string) bool { return !unknown(l) && slices.Contains(b.languages, l) }):
		return 0
	case slices.ContainsFunc(a.languages, unknown) || slices.ContainsFunc(b.languages, unknown):
		return min(a.unread, b.unread) * run.unread
	}
	return 1
}

// compareNames returns how the names of a pair relate, and the share of their words that agree.
func (s *Scorer) compareNames(p owl.Pair, a, b *entity) (names.Relation, float64) {
	if numbersDiffer(a.words, b.words) && !sharesText(a.point, b.point) {
		return names.Conflict, 0
	}
	if s.names.problem.Sides[owl.Left].Kind(p[owl.Left]) != owl.Individual {
		l := s.index.Compare(p)
		return l.Relation, float64(l.Words)
	}
	common := 0
	for _, word := range a.words {
		common += int(flag(slices.Contains(b.words, word)))
	}
	share := float64(2*common) / float64(max(1, len(a.words)+len(b.words)))
	switch {
	case share == 1 || sharesText(a.point, b.point):
		return names.Same, 1
	case common == 0:
		return names.Unrelated, 0
	case common == min(len(a.words), len(b.words)):
		return names.Modified, share
	}
	return names.Substituted, share
}

// numbersDiffer reports whether each name has a number that the other lacks. That is a conflict
// in any two languages, and one that a model hardly sees.
func numbersDiffer(a, b []string) bool {
	hasOwn := func(words, others []string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return w[0] >= '0' && w[0] <= '9' && !slices.Contains(others, w) })
	}
	return hasOwn(a, b) && hasOwn(b, a)
}
