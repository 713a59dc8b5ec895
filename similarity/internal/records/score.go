package records

import (
	"math"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// fieldShare is how much of the fields' weights is added to the cosine, which has
	// counted the same values once already.
	fieldShare = 0.5
	// impliedShare and contradictedShare are the same for links beside the text: near twins
	// share most of their links.
	impliedShare, contradictedShare = 0.3, 0.5
	// neighbourOdds is the log-odds that a record has a partner, if its neighbour has one.
	neighbourOdds = 1
	// thinOdds is the most that the text gives a pair that it cannot carry.
	thinOdds = -0.5
	// declaredOdds is the log-odds of a pair that agrees on a declared key.
	declaredOdds = 15
)

// basis is a way in which two records can show themselves to be one. Each gives odds of
// its own, and a pair has their sum.
type basis uint8

const (
	byText     basis = iota // they read alike
	byKey                   // they share a value that hardly another record has
	byLinks                 // they have the same neighbours, whatever their text
	byDeclared              // they agree on a declared key
	bases
)

// fieldWeight returns what an outcome adds to the log-odds of a basis.
func (b basis) fieldWeight(w weight) float64 {
	switch b {
	case byText:
		return fieldShare * float64(w.ratio)
	case byKey:
		return float64(min(w.ratio, w.linked))
	case byLinks:
		return float64(max(w.ratio, 0) + w.linked)
	default:
		return 0
	}
}

// linkWeight returns what some steps of inference, all of one sign, add to the log-odds of a basis.
func (b basis) linkWeight(steps float64) float64 {
	switch {
	case b == byLinks:
		return steps
	case b == byDeclared:
		return 0
	case steps > 0:
		return impliedShare * steps
	}
	return contradictedShare * steps
}

// odds returns the log-odds of each basis of a pair, were it without rivals.
func (r *Scorer) odds(c *candidate, outcomes []outcome) [bases]float64 {
	partner := r.partnerOdds(c.pair)
	odds := [bases]float64{byText: partner + r.text.odds(c.cosine), byKey: partner, byLinks: noKey, byDeclared: noKey}
	if c.implied > 0 {
		// The overlap does not count here: it is low for as long as matches have yet to spread.
		odds[byLinks] = neighbourOdds - r.logSize
	}
	if len(r.fields.keys) > 0 && r.heldKey(c.pair, outcomes) != nil {
		odds[byDeclared] = declaredOdds
	}
	key := float32(noKey)
	for _, o := range outcomes {
		w := r.fields.weights[o]
		key = max(key, w.key)
		odds[byText] += byText.fieldWeight(w)
		odds[byKey] += byKey.fieldWeight(w)
		odds[byLinks] += byLinks.fieldWeight(w)
	}
	odds[byKey] += float64(key)
	odds[byLinks] += laterShare * max(0, r.logSize+float64(key)) // a key counts as one more implied equality
	if c.thin {
		odds[byText] = min(odds[byText], thinOdds)
	}
	for b := range bases {
		odds[b] += b.linkWeight(float64(c.implied)) + b.linkWeight(float64(c.contradicted))
	}
	return odds
}

// score returns the log-odds of a pair, were it without rivals.
func (r *Scorer) score(c *candidate, outcomes []outcome) float32 {
	const negligible = 12
	odds := r.odds(c, outcomes)
	best := max(odds[byText], odds[byKey], odds[byLinks], odds[byDeclared])
	var others float64
	for _, x := range odds {
		if x == best {
			others++
		} else if x > best-negligible {
			others += math.Exp(x - best)
		}
	}
	if others == 1 {
		return float32(best)
	}
	return float32(best + math.Log(others))
}

// outsider scores a pair that is no candidate, against the rivals that are.
func (r *Scorer) outsider(p owl.Pair) *candidate {
	w := r.comparer()
	defer r.comparers.Put(w)
	r.text.load(&w.vectors[owl.Left], owl.Left, p[owl.Left])
	c, outcomes := r.compare(w, p, nil)
	_, c.inference = r.links.infer(nil, p)
	c.score = r.score(&c, outcomes)
	rivals := 1.0
	for s := range owl.Side(2) {
		for _, i := range r.of(s, p[s]) {
			rivals += float64(r.pairs[i].chance) * r.pairs[i].strength()
		}
	}
	c.setOdds(math.Exp(float64(c.score)) / rivals)
	return &c
}
