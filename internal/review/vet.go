package review

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/plain"
)

// vetted is another's alignment under review. The engine only gives its opinion: nothing
// enters or leaves this alignment but by a decision.
type vetted struct {
	file *alignment.Alignment
	// cells has the pair of each correspondence, or nil if that cannot be reviewed.
	cells []*owl.Bridge
	of    map[owl.Pair]assertion
	notes []string
}

// assertion is what the vetted alignment says of a pair.
type assertion struct {
	relation   owl.Relation
	confidence float64
}

func (p *problem) vet(file *alignment.Alignment) (*vetted, error) {
	v := &vetted{file: file, cells: make([]*owl.Bridge, len(file.Correspondences)), of: map[owl.Pair]assertion{}}
	var unfit []alignment.Correspondence
	for i, c := range file.Correspondences {
		b, fits := engine.Resolve(p.sides[owl.Left], p.sides[owl.Right], c)
		if _, confirms := relationOf(decisions.Verdict(c.Relation)); !fits || !confirms || !p.decidable(b.Pair) {
			unfit = append(unfit, c)
			continue
		}
		v.cells[i] = &b
		if _, repeated := v.of[b.Pair]; !repeated {
			v.of[b.Pair] = assertion{b.Relation, c.Confidence}
		}
	}
	if len(v.of) == 0 {
		return nil, fmt.Errorf("the alignment to vet has no equivalence or subsumption between entities of %s and %s",
			p.sides[owl.Left].Location(), p.sides[owl.Right].Location())
	}
	if len(unfit) > 0 {
		v.notes = []string{fmt.Sprintf("%s of the vetted alignment cannot be reviewed and will be exported unchanged, since an entity is "+
			"missing, the kinds differ or the relation is not =, < or >; the first is %s and %s", plain.Count(len(unfit), "pair"), unfit[0].Source.IRI, unfit[0].Target.IRI)}
	}
	return v, nil
}

// says may be called on nil.
func (v *vetted) says(p owl.Pair) (a assertion, ok bool) {
	if v != nil {
		a, ok = v.of[p]
	}
	return a, ok
}

// stated gives a suggestion the relation that the vetted alignment has for it.
func (p *problem) stated(x suggestion) suggestion {
	if a, ok := p.vetted.says(x.Pair); ok {
		x.Relation = a.relation
	}
	return x
}

func (r *round) vettedStatus(x suggestion) Status {
	switch a, inFile := r.vetted.says(x.Pair); {
	case !inFile:
		return Suggested
	case x.accepted() && r.matches.Has(x.Pair) == (a.relation == owl.Equivalent) &&
		(a.relation == owl.Equivalent || r.outcome.Judge(x.Pair).Relation == a.relation):
		return Accepted
	}
	return Doubted
}

// questions returns the pairs that the engine doubts, the least likely first, then the engine's
// own that the file lacks, then those on which both agree, the least likely first.
func (v *vetted) questions(r *round) (queue []suggestion) {
	for p := range v.of {
		x := r.stated(r.suggestionFor(p))
		if x.worth = 1 - x.chance; r.vettedStatus(x) == Doubted {
			x.worth = 3 + 1/(1+r.odds(x))
		}
		queue = append(queue, x)
	}
	for _, x := range r.queue {
		if _, inFile := v.of[x.Pair]; !inFile && x.accepted() {
			x.worth = 1 + x.chance
			queue = append(queue, x)
		}
	}
	return queue
}

// keeps reports whether the file's own row on a pair stands under some decisions.
func keeps(b owl.Bridge, decided *verdicts) bool {
	verdict := decided.of(b.Pair)
	return !decided.closes(b.Pair) || verdict == decisions.Unsure || verdict == verdictOf(b.Relation)
}

// under returns the file's pairs with the decisions applied.
func (v *vetted) under(decided *verdicts) []owl.Bridge {
	bridges := slices.Clone(decided.confirmed)
	for _, b := range v.cells {
		if b != nil && keeps(*b, decided) && decided.of(b.Pair) != verdictOf(b.Relation) {
			bridges = append(bridges, *b)
		}
	}
	return bridges
}

// export returns the file's own rows that stand, and then the other pairs that a person related.
// A row that was confirmed keeps its cells, and gains the decision's author, date and comment.
func (v *vetted) export(p *problem, decided *verdicts) *alignment.Alignment {
	out, saved, kept := *v.file, decided.saved.Alignment(), map[owl.Bridge]bool{}
	out.Correspondences = nil
	for i, c := range v.file.Correspondences {
		if b := v.cells[i]; b != nil {
			if kept[*b] = keeps(*b, decided); !kept[*b] {
				continue
			}
			if e := decided.entry(b.Pair); e.verdict == verdictOf(b.Relation) && !e.machine {
				c.Confirmed, c.Confidence, c.Provenance = true, 1, &alignment.Provenance{Author: e.author, Date: e.date, Comment: e.comment}
			}
		}
		out.Correspondences = append(out.Correspondences, c)
	}
	for _, c := range saved.Correspondences {
		b, fits := engine.Resolve(p.sides[owl.Left], p.sides[owl.Right], c)
		if unsure := c.Relation == alignment.Unknown && c.Predicate == ""; fits && !unsure && (!kept[b] || c.Predicate != "") {
			out.Correspondences = append(out.Correspondences, c)
		}
	}
	out.Rejected, out.NoMatch = slices.Concat(v.file.Rejected, saved.Rejected), slices.Concat(v.file.NoMatch, saved.NoMatch)
	return &out
}
