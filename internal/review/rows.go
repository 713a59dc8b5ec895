package review

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

const (
	// maxFound is how many partners a search returns, and maxRated how many it rates to find them.
	maxFound = 20
	maxRated = 500
)

// Status is where a pair stands.
type Status string

// The statuses. Queue is only a filter: it stands for all that awaits a decision.
const (
	Accepted   Status = "accepted"  // in the alignment, undecided
	Suggested  Status = "suggested" // left out, undecided
	Conflicted Status = "conflict"  // left out because of another pair, or confirmed against one
	Confirmed  Status = "confirmed"
	Rejected   Status = "rejected"
	Unmatched  Status = "unmatched" // an entity in no pair of the alignment
	Queue      Status = "queue"
)

// Entity is one end of a row.
type Entity struct {
	ID    owl.ID         `json:"id"`
	IRI   string         `json:"iri"`
	Label string         `json:"label"`
	Kind  alignment.Kind `json:"kind"`
}

// Row is a pair, or an unmatched entity, whose other end is nil.
type Row struct {
	Ends       [2]*Entity         `json:"ends"`
	Relation   alignment.Relation `json:"relation"`
	Confidence float64            `json:"confidence"`
	Status     Status             `json:"status"`
	Verdict    decisions.Verdict  `json:"verdict"`
}

// Listing is the first rows of a list, and its length.
type Listing struct {
	Total int   `json:"total"`
	Rows  []Row `json:"rows"`
}

// Filter selects rows. The zero value is every pair.
type Filter struct {
	Status Status `json:"status"`
	// Kind is "class", "property" or "individual".
	Kind string `json:"kind"`
	// Text holds words that must all occur in the names or IRIs.
	Text string `json:"text"`
	// Least is the lowest confidence.
	Least float64 `json:"least"`
}

// Rows lists up to limit rows: contradictions, then the queue, then the decided
// pairs, the latest first.
func (s *Session) Rows(f Filter, limit int) Listing {
	v := s.view()
	return v.list(f, limit)
}

func (v *view) list(f Filter, limit int) Listing {
	var l Listing
	for x := range v.matching(f) {
		if l.Total++; l.Total <= limit {
			l.Rows = append(l.Rows, v.row(x))
		}
	}
	return l
}

func (v *view) matching(f Filter) iter.Seq[suggestion] {
	words := strings.Fields(text.Fold(f.Text))
	all := v.pairs
	if f.Status == Unmatched {
		all = v.unmatched
	}
	return func(yield func(suggestion) bool) {
		for x := range all {
			status := v.status(x)
			wanted := f.Status == "" || f.Status == status || f.Status == Queue && status != Confirmed && status != Rejected
			if wanted && rounded(x.chance) >= f.Least && v.isOfKind(x.Pair, f.Kind) && v.mentions(x.Pair, words) && !yield(x) {
				return
			}
		}
	}
}

func (v *view) pairs(yield func(suggestion) bool) {
	var contradicted, decided []suggestion
	for _, b := range slices.Backward(v.latest.confirmed) {
		if x := (suggestion{b, clustering.Confirmed, 1}); v.status(x) == Conflicted {
			contradicted = append(contradicted, x)
		} else {
			decided = append(decided, x)
		}
	}
	for _, p := range slices.Backward(v.latest.rejected) {
		decided = append(decided, suggestion{Bridge: owl.Bridge{Pair: p}, fate: clustering.Rejected})
	}
	for i, list := range [...][]suggestion{contradicted, v.queue, decided} {
		for _, x := range list {
			if justDecided := i == 1 && v.latest.of[x.Pair] != ""; !justDecided && !yield(x) {
				return
			}
		}
	}
}

func (v *view) unmatched(yield func(suggestion) bool) {
	for s := range owl.Side(2) {
		related := make([]bool, v.sides[s].Len())
		for _, b := range slices.Concat(v.aligned, v.latest.confirmed) {
			related[b.Pair[s]] = true
		}
		for e := range owl.ID(len(related)) {
			if !related[e] && v.wanted(s, e) && !v.matches.Taken(s, e) && !yield(alone(s, e)) {
				return
			}
		}
	}
}

func alone(s owl.Side, e owl.ID) suggestion {
	return suggestion{Bridge: owl.Bridge{Pair: owl.PairOf(s, e, owl.None)}}
}

func (v *view) status(x suggestion) Status {
	switch verdict := v.latest.of[x.Pair]; {
	case slices.Contains(x.Pair[:], owl.None):
		return Unmatched
	case verdict == decisions.Rejected:
		return Rejected
	case verdict != decisions.Undecided && v.contradicted[x.Pair] == nil:
		return Confirmed
	case verdict != decisions.Undecided, x.contested():
		return Conflicted
	case x.accepted():
		return Accepted
	}
	return Suggested
}

func (v *view) row(x suggestion) Row {
	row := Row{Relation: engine.RelationOf(x.Relation), Confidence: rounded(x.chance), Status: v.status(x), Verdict: v.latest.of[x.Pair]}
	if relation, confirmed := relationOf(row.Verdict); confirmed {
		row.Relation = engine.RelationOf(relation)
	}
	for s, e := range x.Pair {
		if e != owl.None {
			described := engine.Describe(v.sides[s], e)
			row.Ends[s] = &Entity{e, described.IRI, described.Label, described.Kind}
		}
	}
	return row
}

// rounded keeps whole percents, so that a bound applies to the figure that a person sees.
func rounded(chance float64) float64 { return math.Round(chance*100) / 100 }

func (p *problem) isOfKind(pair owl.Pair, kind string) bool {
	s, e := firstEnd(pair)
	return kind == "" || group(p.sides[s].Kind(e)) == kind
}

func firstEnd(p owl.Pair) (owl.Side, owl.ID) {
	if p[owl.Left] == owl.None {
		return owl.Right, p[owl.Right]
	}
	return owl.Left, p[owl.Left]
}

// mentions reports whether every word occurs in a name or the IRI of either end.
func (p *problem) mentions(pair owl.Pair, words []string) bool {
	if len(words) == 0 {
		return true
	}
	var all strings.Builder
	for s, e := range pair {
		if o := p.sides[s]; e != owl.None {
			all.WriteString(o.IRI(e) + " ")
			for _, n := range o.Names(e) {
				all.WriteString(o.Text(n.Value) + " ")
			}
		}
	}
	names := text.Fold(all.String())
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(names, word) })
}

// Partners searches the other ontology for a partner of the one end that is given.
// Without any words it returns the entity's best candidates.
func (s *Session) Partners(end owl.Pair, query string) (Listing, error) {
	v := s.view()
	side, e := firstEnd(end)
	if !s.has(side, e) {
		return Listing{}, fmt.Errorf("%w: there is no such entity", ErrInvalid)
	}
	found := v.partners(side, e)
	total := len(found)
	if strings.TrimSpace(query) != "" {
		found, total = v.search(side, e, query)
	}
	l := Listing{Total: total}
	for _, x := range first(found, maxFound) {
		l.Rows = append(l.Rows, v.row(x))
	}
	return l, nil
}

// search puts the entities with the very label first, and then the likeliest
// partners among those with the shortest labels.
func (r *round) search(s owl.Side, e owl.ID, query string) (found []suggestion, total int) {
	words, there := strings.Fields(text.Fold(query)), r.sides[s.Other()]
	var hits []owl.ID
	for other := range owl.ID(there.Len()) {
		if r.decidable(owl.PairOf(s, e, other)) && r.mentions(owl.PairOf(s, owl.None, other), words) {
			hits = append(hits, other)
		}
	}
	slices.SortStableFunc(hits, func(a, b owl.ID) int { return cmp.Compare(len(there.Label(a)), len(there.Label(b))) })
	var exact []suggestion
	for _, other := range first(hits, maxRated) {
		if x := r.suggestionFor(owl.PairOf(s, e, other)); text.Normalize(there.Label(other)) == text.Normalize(query) {
			exact = append(exact, x)
		} else {
			found = append(found, x)
		}
	}
	slices.SortStableFunc(found, func(a, b suggestion) int { return cmp.Compare(b.chance, a.chance) })
	return append(exact, found...), len(hits)
}
