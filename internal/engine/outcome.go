package engine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

// explainBlock is how many pairs a worker explains at a time.
const explainBlock = 128

// Outcome is a finished run. In its queries owl.Left is the user's source and
// owl.Right the target. They are safe for concurrent use, and must not be asked of
// a Partial outcome.
type Outcome struct {
	// Alignment is sorted by source, then target.
	Alignment alignment.Alignment
	// Notes holds what the user should know of the result, a sentence each.
	Notes []string
	// Partial says that the context ended the run early.
	Partial bool
	// Coverage is that of the source and the target.
	Coverage  [2]Coverage
	Unmatched []Unmatched

	run *run
	// alike holds further candidates of each entity, if candidates are to be listed.
	alike [2]map[owl.ID][]owl.ID
}

// row is a correspondence with the bridge behind it, in the user's order.
type row struct {
	owl.Bridge
	score     float64
	order     int
	confirmed bool
	// evidence is set for an entailed pair, which the loop does not know.
	evidence []evidence.Evidence
}

func (r *run) outcome(ctx context.Context) (*Outcome, error) {
	out := &Outcome{run: r}
	source, target := r.input(owl.Left), r.input(owl.Right)
	out.Alignment.Source = alignment.Ontology{IRI: source.OntologyIRI(), Location: source.Location()}
	out.Alignment.Target = alignment.Ontology{IRI: target.OntologyIRI(), Location: target.Location()}
	rows := r.rows()
	places, count := r.placesByIRI(rows)
	cells := make([]alignment.Correspondence, count)
	_ = parallel.Blocks(context.WithoutCancel(ctx), len(rows), explainBlock, func(_, from, to int) {
		explain := !r.Report.NoEvidence && ctx.Err() == nil
		for i := from; i < to; i++ {
			if places[i] >= 0 {
				cells[places[i]] = r.correspondence(rows[i], explain)
			}
		}
	})
	out.Alignment.Correspondences = cells
	r.keepDecisions(&out.Alignment)
	out.Partial = ctx.Err() != nil
	out.Notes = r.summary(out)
	if r.loop != nil {
		out.searchWider(ctx)
		out.cover(rows)
	}
	if r.Report.Candidates > 0 && !out.Partial {
		out.rank()
	}
	return out, ctx.Err()
}

// rows returns the pairs to report, numbered from 1 in the order of their merges.
func (r *run) rows() []row {
	if r.loop == nil {
		return nil
	}
	rows, upTo := make([]row, 0, r.loop.Merges()+len(r.entailed)), make([]int32, r.loop.Merges()+1)
	for j := range r.loop.EachAccepted {
		if b := r.turn(j.Bridge); r.reports(b) {
			rows = append(rows, row{Bridge: b, score: j.Score, order: j.Order, confirmed: j.Fate == clustering.Confirmed})
			upTo[j.Order] = 1
		}
	}
	for order := range r.loop.Merges() {
		upTo[order+1] += upTo[order]
	}
	for i := range rows {
		rows[i].order = int(upTo[rows[i].order])
	}
	for _, o := range r.entailed {
		if b := r.turn(o.Bridge); r.reports(b) {
			rows = append(rows, row{Bridge: b, score: o.Score, order: len(rows) + 1, evidence: o.Evidence})
		}
	}
	return rows
}

// reports says whether a bridge, in the user's order, belongs in the alignment.
func (r *run) reports(b owl.Bridge) bool {
	for s, e := range b.Pair {
		if r.input(owl.Side(s)).Is(e, owl.Anonymous|owl.ContextOnly) {
			return false
		}
	}
	if !r.scope.hasPair(b.Pair) || r.decided.denies(b) || b.Relation == owl.Equivalent && r.Report.NoEquivalences || b.Relation != owl.Equivalent && r.Report.NoSubsumptions {
		return false
	}
	switch r.input(owl.Left).Kind(b.Pair[owl.Left]) {
	case owl.Class:
		return !r.Report.NoClasses
	case owl.Individual:
		return !r.Report.NoIndividuals
	default:
		return !r.Report.NoProperties
	}
}

func (r *run) correspondence(x row, explain bool) alignment.Correspondence {
	c := alignment.Correspondence{
		Source:   Describe(r.input(owl.Left), x.Pair[owl.Left]),
		Target:   Describe(r.input(owl.Right), x.Pair[owl.Right]),
		Relation: RelationOf(x.Relation), Confidence: rounded(x.score), Order: x.order, Confirmed: x.confirmed,
	}
	reason := "confirmed by a person"
	if d := r.decided.confirmed[x.Pair]; d != nil && x.confirmed {
		if c.Provenance = d.Provenance; fromMatcher(d) {
			c.Confirmed, c.Confidence, reason = false, d.Confidence, "given as a decision, though a matcher found it"
		}
	}
	if !explain {
		return c
	}
	if x.evidence == nil {
		x.evidence = r.loop.Evidence(r.turnPair(x.Pair))
	}
	if x.confirmed {
		x.evidence = slices.Insert(x.evidence, 0, evidence.Evidence{Source: "decision", Score: 1, Detail: reason})
	}
	c.Evidence = exported(x.evidence)
	return c
}

// placesByIRI returns the place of each row when they are sorted by IRI, and the number of
// places. Where IRIs that stand for several kinds of entity were paired more than once,
// the later rows have the place -1.
func (r *run) placesByIRI(rows []row) (places []int32, count int32) {
	type ranked struct {
		key uint64
		row int
	}
	source, target := r.input(owl.Left), r.input(owl.Right)
	sourceRanks, targetRanks := source.Graph().Ranks(), target.Graph().Ranks()
	sorted := make([]ranked, len(rows))
	for i, x := range rows {
		sorted[i] = ranked{uint64(sourceRanks[source.Term(x.Pair[owl.Left])])<<32 | uint64(targetRanks[target.Term(x.Pair[owl.Right])]), i}
	}
	slices.SortFunc(sorted, func(a, b ranked) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return rows[a.row].order - rows[b.row].order
	})
	places = slices.Repeat([]int32{-1}, len(rows))
	for _, x := range slices.CompactFunc(sorted, func(a, b ranked) bool { return a.key == b.key }) {
		places[x.row] = count
		count++
	}
	return places, count
}

// Describe returns an entity as an alignment shows it.
func Describe(o *owl.Ontology, e owl.ID) alignment.Entity {
	kind := [...]alignment.Kind{alignment.Class, alignment.ObjectProperty, alignment.DataProperty, alignment.Individual}[o.Kind(e)]
	if o.Is(e, owl.Concept) {
		kind = alignment.Concept
	}
	return alignment.Entity{IRI: o.IRI(e), Label: o.Label(e), Kind: kind, ID: o.Graph().Home().ID(o.IRI(e))}
}

// RelationOf returns a relation as an alignment spells it.
func RelationOf(r owl.Relation) alignment.Relation {
	return [...]alignment.Relation{alignment.Equivalent, alignment.Narrower, alignment.Broader}[r]
}

func exported(reasons []evidence.Evidence) []alignment.Evidence {
	out := make([]alignment.Evidence, len(reasons))
	for i, e := range reasons {
		if e.Score == 0 && e.Weight != 0 {
			e.Score = evidence.Logistic(e.Weight)
		}
		out[i] = alignment.Evidence{Source: e.Source, Score: rounded(e.Score), Detail: e.Detail, Weight: rounded(e.Weight)}
	}
	return out
}

// rounded keeps three decimals, as SSSOM does, so that all formats hold one value.
func rounded(score float64) float64 { return math.Round(score*1000) / 1000 }
