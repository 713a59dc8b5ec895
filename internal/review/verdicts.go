package review

import (
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// verdicts is the decisions that fit the two ontologies, read as the engine reads
// them: the first confirmation of a pair wins over any other row. It never changes.
type verdicts struct {
	saved *alignment.Alignment
	of    map[owl.Pair]decisions.Verdict
	// confirmed and rejected are in the order of the file.
	confirmed []owl.Bridge
	rejected  []owl.Pair
}

func (p *problem) resolve(saved *alignment.Alignment) *verdicts {
	v := &verdicts{saved: saved, of: map[owl.Pair]decisions.Verdict{}}
	denied := saved.Rejected[:len(saved.Rejected):len(saved.Rejected)]
	undecided := func(c alignment.Correspondence) (owl.Bridge, bool) {
		b, ok := engine.Resolve(p.sides[owl.Left], p.sides[owl.Right], c)
		return b, ok && p.decidable(b.Pair) && v.of[b.Pair] == decisions.Undecided
	}
	for _, c := range saved.Correspondences {
		if c.Relation == alignment.Incompatible {
			denied = append(denied, c)
		} else if b, ok := undecided(c); ok && c.Relation != alignment.Unknown {
			v.of[b.Pair], v.confirmed = verdictOf(b.Relation), append(v.confirmed, b)
		}
	}
	for _, c := range denied {
		if b, ok := undecided(c); ok {
			v.of[b.Pair], v.rejected = decisions.Rejected, append(v.rejected, b.Pair)
		}
	}
	return v
}

func verdictOf(r owl.Relation) decisions.Verdict { return decisions.Verdict(engine.RelationOf(r)) }

// relationOf returns the relation that a verdict confirms, if it confirms one.
func relationOf(v decisions.Verdict) (owl.Relation, bool) {
	for _, r := range [...]owl.Relation{owl.Equivalent, owl.Narrower, owl.Broader} {
		if verdictOf(r) == v {
			return r, true
		}
	}
	return owl.Equivalent, false
}
