// Package records scores pairs of individuals, with no training data.
//
// The cosine of two whole records gives a first score, which needs no examples. The pairs
// that it favours then teach what each field is worth (Fellegi and Sunter), which
// properties correspond (PARIS), how much the inputs overlap and whether they hold
// duplicates. Scores and estimates are computed from each other until they settle.
package records

import (
	"context"
	"sync"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// The kinds of evidence that Problem.Off can name.
const (
	Names      = "individual-names"
	Values     = "values"
	Links      = "individual-links"
	Duplicates = "duplicates"
)

// hopeless is the log-odds below which a pair is not proposed.
const hopeless = -3

// Scorer is the [evidence.Scorer] of individuals.
type Scorer struct {
	problem *evidence.Problem
	tables  [2]*profile.Table
	// within says that the two sides are one input, whose duplicates are sought.
	within bool
	// shared marks the individuals that are matched by their IRIs, and records lists
	// those for which a partner is sought.
	shared  [2][]bool
	records [2][]owl.ID

	text   *textModel
	fields *fieldModel
	links  *linkModel
	pool
	strata
	// schemaMatches is how many classes and properties were matched when the scores last settled.
	schemaMatches int
	comparers     sync.Pool
}

// New returns the scorer for the tables of a problem's two sides.
func New(problem *evidence.Problem, tables [2]*profile.Table) *Scorer {
	return &Scorer{problem: problem, tables: tables}
}

// NewWithin returns the scorer of duplicates within a table, which is both sides of the problem.
func NewWithin(problem *evidence.Problem, table *profile.Table) *Scorer {
	return &Scorer{problem: problem, tables: [2]*profile.Table{table, table}, within: true}
}

func switchOf(kind profile.Kind) string {
	return [...]string{profile.Name: Names, profile.Type: Links, profile.Data: Values, profile.Link: Links, profile.Backlink: Links}[kind]
}

// emphasis is the factor by which the settings scale a field's evidence; 0 leaves it out.
func emphasis(p *evidence.Problem, f *profile.Field) float64 {
	switch {
	case f.Serial || p.Off[switchOf(f.Kind)]:
		return 0
	case f.Kind == profile.Name:
		return p.Emphasis(owl.Individual).Lexical
	}
	return p.Emphasis(owl.Individual).Structural
}

// Propose settles the scores, unless nothing that they rest on has changed, and emits
// the pairs that have a chance.
func (r *Scorer) Propose(ctx context.Context, _ int, m *evidence.Matches, emit func(owl.Pair)) error {
	first := r.start[owl.Left] == nil
	if first {
		if err := r.prepare(ctx, m); err != nil {
			return err
		}
	}
	fits, err := r.heed(ctx, m)
	if first {
		fits = maxFits
	}
	if err != nil || fits == 0 {
		return err
	}
	if err := r.settle(ctx, m, fits); err != nil {
		return err
	}
	for i := range r.pairs {
		c := &r.pairs[i]
		if c.proposed = c.proposed || c.odds > hopeless; c.proposed && r.reports(c.pair) && !m.Has(c.pair) {
			emit(c.pair)
		}
	}
	return nil
}

// reports chooses, of a duplicate and its mirror image, the pair in the order of its IRIs.
func (r *Scorer) reports(p owl.Pair) bool {
	return !r.within || r.tables[owl.Left].IRI(p[owl.Left]) < r.tables[owl.Right].IRI(p[owl.Right])
}

// heed notes where the loop has decided otherwise than the scores, as it does for a
// person or the reasoner, and returns how many fits the scores need to follow.
func (r *Scorer) heed(ctx context.Context, m *evidence.Matches) (fits int, err error) {
	var unknown []owl.Pair
	schemaMatches := 0
	for p := range m.All() {
		if !r.covers(p) {
			schemaMatches++
		} else if r.admits(p) && r.find(p) == nil {
			unknown = append(unknown, p)
		}
	}
	if err := r.add(ctx, sorted(unknown)); err != nil {
		return 0, err
	}
	if schemaMatches != r.schemaMatches && r.links.dependsOnSchema() {
		fits = laterFits
	}
	r.schemaMatches = schemaMatches
	sure := float32(max(r.problem.Threshold, 0.5))
	for i := 0; i < len(r.pairs) && !r.within; i++ {
		c := &r.pairs[i]
		before := c.decision
		switch matched := m.Has(c.pair); {
		case matched && c.chance <= 0.5:
			c.decision = accepted
		case !matched && c.chance > sure:
			c.decision = refused
		case matched == (c.decision == refused) || !matched && c.decision == accepted:
			c.decision = open
		}
		if c.decision != before {
			fits = max(fits, 1)
		}
	}
	return fits, nil
}

// Touched emits nothing: matches spread while the scores settle.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

func (r *Scorer) covers(p owl.Pair) bool {
	return r.tables[owl.Left].Kind(p[owl.Left]) == owl.Individual && r.tables[owl.Right].Kind(p[owl.Right]) == owl.Individual
}

// speaksFor reports whether a pair is of individuals, and the scores have been computed.
func (r *Scorer) speaksFor(p owl.Pair) bool { return r.start[owl.Left] != nil && r.covers(p) }

// Prior implements [evidence.Priors].
func (r *Scorer) Prior(p owl.Pair) (logOdds float64, ok bool) {
	if !r.speaksFor(p) {
		return 0, false
	}
	return r.partnerOdds(p) - r.logSize, true
}

// Score returns what lifts the prior to the pair's odds among its rivals.
func (r *Scorer) Score(p owl.Pair, _ *evidence.Matches) (opinion evidence.Opinion) {
	prior, ok := r.Prior(p)
	switch {
	case !ok:
		return opinion
	case r.onlyJoins(p):
		return evidence.Opinion{Weight: -evidence.Certain}
	case !r.admits(p):
		return opinion
	}
	c := r.find(p)
	if c == nil {
		c = r.outsider(p)
	}
	for s := range owl.Side(2) {
		opinion.Many[s] = r.within || r.shared[s][p[s]] || c.chance > 0.5 && r.partners(s, p[s]) > 1
	}
	opinion.Weight = float64(c.odds) - prior
	return opinion
}
