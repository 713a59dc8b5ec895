package review

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

// Filter selects and orders rows. The zero value is every pair: contradictions, then
// the queue, then the decided pairs, the latest first.
type Filter struct {
	Status Status `json:"status"`
	// Kind is "class", "property" or "individual".
	Kind string `json:"kind"`
	// Text holds words that must all occur in the names or IRIs, or with Values in the values.
	Text   string `json:"text"`
	Values bool   `json:"values,omitempty"`
	// Least and Most bound the confidence.
	Least    float64            `json:"least"`
	Most     *float64           `json:"most,omitempty"`
	Relation alignment.Relation `json:"relation,omitempty"`
	// Side is "source" or "target", for the unmatched entities.
	Side string `json:"side,omitempty"`
	// Branch is the Key of a [Branch].
	Branch string `json:"branch,omitempty"`
	// Evidence is a kind that speaks for the pair, after "-" one that does not, and after "!" one
	// that speaks against it.
	Evidence string `json:"evidence,omitempty"`
	// Sort is source, target, relation, confidence, status or evidence. After "-" it is downwards.
	Sort string `json:"sort,omitempty"`
}

// listed is a pair in a list.
type listed struct {
	suggestion
	status Status
}

// Rows lists up to limit rows from an offset on.
func (s *Session) Rows(f Filter, offset, limit int) (Listing, error) {
	v := s.view()
	all, err := v.list(f)
	l := Listing{Total: len(all)}
	for _, x := range window(all, offset, limit) {
		row := v.row(x.suggestion)
		if side, e := firstEnd(x.Pair); x.status == Unmatched {
			row.Confidence = 0
			if best := v.best[side][e]; best.chance > 0 && !v.latest.closes(best.Pair) {
				row.Best = new(v.row(best))
			}
		}
		l.Rows = append(l.Rows, row)
	}
	return l, err
}

// Pairs is Rows with nothing but the ids.
func (s *Session) Pairs(f Filter, offset, limit int) ([]owl.Pair, error) {
	v := s.view()
	all, err := v.list(f)
	pairs := []owl.Pair{}
	for _, x := range window(all, offset, limit) {
		pairs = append(pairs, x.Pair)
	}
	return pairs, err
}

func window[T any](list []T, offset, limit int) []T {
	return first(list[min(max(offset, 0), len(list)):], max(limit, 0))
}

func (v *view) list(f Filter) ([]listed, error) {
	inBranch, err := v.branchTest(f.Branch)
	if err != nil {
		return nil, err
	}
	words, all := strings.Fields(text.Fold(f.Text)), v.pairs
	if f.Status == Unmatched {
		all = v.unmatched
	}
	found := make([]listed, 0, len(v.queue))
	for x := range all {
		side, e := firstEnd(x.Pair)
		switch chance := rounded(x.chance); {
		case f.Status != "" && f.Status != x.status && (f.Status != Queue || !x.status.open()):
		case chance < f.Least || f.Most != nil && chance > *f.Most:
		case f.Relation != "" && (isAlone(x.Pair) || engine.RelationOf(x.Relation) != f.Relation):
		case f.Kind != "" && group(v.sides[side].Kind(e)) != f.Kind:
		case f.Side != "" && f.Side != sideNames[side]:
		case f.Evidence != "" && !v.kinds.passes(x.Pair, f.Evidence):
		case inBranch(x.Pair) && v.mentions(x.Pair, words, f.Values):
			found = append(found, x)
		}
	}
	return v.sorted(found, f.Sort)
}

var sideNames = [2]string{"source", "target"}

func (v *view) pairs(yield func(listed) bool) {
	decided := func(contradicted bool) bool {
		for row := range v.latest.latestFirst {
			relation, confirms := relationOf(row.verdict)
			x := suggestion{Bridge: owl.Bridge{Pair: row.pair, Relation: relation}, fate: clustering.Rejected}
			if confirms {
				x.fate, x.chance = clustering.Confirmed, 1
			} else if row.verdict == decisions.Unsure {
				x = v.suggestionFor(row.pair)
			}
			if status := v.statusUnder(x, row.verdict); (status == Conflicted) == contradicted && !yield(listed{x, status}) {
				return false
			}
		}
		return true
	}
	if len(v.contradicted) > 0 && !decided(true) {
		return
	}
	for _, x := range v.queue {
		if stillOpen := v.latest == v.decided || !v.latest.closes(x.Pair); stillOpen && !yield(listed{x, v.statusUnder(x, decisions.Undecided)}) {
			return
		}
	}
	decided(false)
}

// unmatched yields the entities that have no partner and no verdict that stands in for one,
// each with the chance of its best candidate.
func (v *view) unmatched(yield func(listed) bool) {
	for s := range owl.Side(2) {
		served := make([]bool, v.sides[s].Len())
		for _, b := range v.aligned {
			served[b.Pair[s]] = true
		}
		for row := range v.latest.latestFirst {
			if e := row.pair[s]; e != owl.None && row.verdict != decisions.Rejected && row.verdict != decisions.Unsure {
				served[e] = true
			}
		}
		for e := range owl.ID(len(served)) {
			if served[e] || !v.outcome.Wants(s, e) || v.vetted == nil && v.matches.Taken(s, e) {
				continue
			}
			if !yield(listed{suggestion{Bridge: owl.Bridge{Pair: alone(s, e)}, chance: v.best[s][e].chance}, Unmatched}) {
				return
			}
		}
	}
}

// sorted orders a list by a column, and leaves rows that tie as they were.
func (v *view) sorted(list []listed, by string) ([]listed, error) {
	if by == "" {
		return list, nil
	}
	column, downwards := strings.CutPrefix(by, "-")
	rank := v.ranking(column, list)
	if rank == nil {
		return nil, fmt.Errorf("%w: there is no column %q to sort by", ErrInvalid, column)
	}
	keys := make([]uint64, len(list))
	for i := range list {
		place := rank(&list[i])
		if downwards {
			place = ^place
		}
		keys[i] = uint64(place)<<32 | uint64(i)
	}
	slices.Sort(keys)
	ordered := make([]listed, len(list))
	for i, key := range keys {
		ordered[i] = list[uint32(key)]
	}
	return ordered, nil
}

// ranking returns a number that sorts as a column does, or nil if there is no such column.
func (v *view) ranking(column string, list []listed) func(*listed) uint32 {
	switch column {
	case sideNames[owl.Left], sideNames[owl.Right]:
		side := slices.Index(sideNames[:], column)
		return func(x *listed) uint32 {
			if e := x.Pair[side]; e != owl.None {
				return v.catalogues[side].rank[e]
			}
			return 0
		}
	case "confidence":
		return func(x *listed) uint32 { return uint32(x.chance * 1e9) }
	case "relation":
		return func(x *listed) uint32 { return uint32(x.Relation) }
	case "status":
		return alphabetical(list, func(x *listed) string { return string(x.status) })
	case "evidence":
		return alphabetical(list, func(x *listed) string {
			if s := v.kinds.of[x.Pair]; s != nil && x.status.open() {
				return cmp.Or(s.supporting...)
			}
			return v.latest.entry(x.Pair).author
		})
	}
	return nil
}

// alphabetical ranks rows by a word, of which there are few.
func alphabetical(list []listed, word func(*listed) string) func(*listed) uint32 {
	var words []string
	for i := range list {
		w := word(&list[i])
		if at, known := slices.BinarySearch(words, w); !known {
			words = slices.Insert(words, at, w)
		}
	}
	return func(x *listed) uint32 {
		at, _ := slices.BinarySearch(words, word(x))
		return uint32(at)
	}
}
