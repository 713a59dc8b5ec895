package review

import (
	"cmp"
	"maps"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// entry is what the decisions file says of a pair. The zero value is no decision.
type entry struct {
	verdict               decisions.Verdict
	author, date, comment string
	// machine says that a matcher wrote the row, not a person.
	machine bool
}

// change moves a pair, or an entity alone, from one entry to another.
type change struct {
	pair     owl.Pair
	was, now entry
}

// verdicts is the decisions that fit the two ontologies, read as the engine reads
// them: the first confirmation of a pair wins over any other row. It never changes.
type verdicts struct {
	saved *decisions.Saved
	// serial counts the versions of the file that a session has seen.
	serial int
	// rows has an element for each of the saved decisions, and at the place of each pair's own.
	rows []resolved
	at   map[owl.Pair]int32
	// confirmed is in the order of the file.
	confirmed []owl.Bridge
	// noMatches counts the entities that are said to have no match.
	noMatches int
}

// resolved is a decision from source to target. One that does not fit has no verdict.
type resolved struct {
	pair    owl.Pair
	verdict decisions.Verdict
}

func (v *verdicts) of(p owl.Pair) decisions.Verdict {
	if i, ok := v.at[p]; ok {
		return v.rows[i].verdict
	}
	return decisions.Undecided
}

func (v *verdicts) entry(p owl.Pair) entry {
	i, ok := v.at[p]
	if !ok {
		return entry{}
	}
	d := &v.saved.Decisions[i]
	return entry{v.rows[i].verdict, d.Author, d.Date, d.Comment, d.Machine}
}

// closes reports whether a pair is no question any more.
func (v *verdicts) closes(p owl.Pair) bool {
	return v.of(p) != decisions.Undecided ||
		v.noMatches > 0 && (v.of(alone(owl.Left, p[owl.Left])) != "" || v.of(alone(owl.Right, p[owl.Right])) != "")
}

// latestFirst yields each decided pair once.
func (v *verdicts) latestFirst(yield func(resolved) bool) {
	repeats := len(v.at) < len(v.rows)
	for i, row := range slices.Backward(v.rows) {
		if row.verdict != decisions.Undecided && (!repeats || v.at[row.pair] == int32(i)) && !yield(row) {
			return
		}
	}
}

// resolve reads a version of the file, and says how it differs from the one before. Only
// the rows between those that both versions start and end with are looked up afresh.
func (p *problem) resolve(saved *decisions.Saved, old *verdicts) (*verdicts, []change) {
	if old == nil {
		old = &verdicts{saved: &decisions.Saved{}}
	}
	before, now := old.saved.Decisions, saved.Decisions
	head, tail, both := 0, 0, min(len(before), len(now))
	for head < both && before[head] == now[head] {
		head++
	}
	for head+tail < both && before[len(before)-1-tail] == now[len(now)-1-tail] {
		tail++
	}
	var fresh []resolved
	for _, d := range now[head : len(now)-tail] {
		fresh = append(fresh, p.fit(d))
	}
	v := &verdicts{saved: saved, serial: old.serial + 1, rows: slices.Concat(old.rows[:head], fresh, old.rows[len(before)-tail:])}
	if head == len(before) && old.at != nil { // rows were only added
		v.at, v.confirmed, v.noMatches = maps.Clone(old.at), slices.Clip(old.confirmed), old.noMatches
		v.index(head)
	} else {
		v.at = make(map[owl.Pair]int32, len(v.rows))
		v.index(0)
	}

	var changes []change
	seen := map[owl.Pair]bool{}
	for _, row := range slices.Concat(fresh, old.rows[head:len(before)-tail]) {
		if c := (change{row.pair, old.entry(row.pair), v.entry(row.pair)}); c.was != c.now && !seen[c.pair] {
			changes, seen[c.pair] = append(changes, c), true
		}
	}
	return v, changes
}

// index enters the rows from one on.
func (v *verdicts) index(from int) {
	for i := from; i < len(v.rows); i++ {
		row := v.rows[i]
		if row.verdict == decisions.Undecided {
			continue
		}
		relation, confirms := relationOf(row.verdict)
		if earlier := v.of(row.pair); earlier != decisions.Undecided && precedence(earlier) >= precedence(row.verdict) {
			if earlier == row.verdict && !v.saved.Decisions[i].Machine && v.entry(row.pair).machine {
				v.at[row.pair] = int32(i) // a person agrees with a matcher's row
			}
			continue
		}
		v.at[row.pair] = int32(i)
		if confirms {
			v.confirmed = append(v.confirmed, owl.Bridge{Pair: row.pair, Relation: relation})
		} else if row.verdict == decisions.NoMatch {
			v.noMatches++
		}
	}
}

// precedence says which of two rows on one pair counts.
func precedence(v decisions.Verdict) int {
	if _, confirms := relationOf(v); confirms {
		return 2
	}
	if v == decisions.Unsure {
		return 0
	}
	return 1
}

// fit finds the entities of a decision, whichever way round it names them.
func (p *problem) fit(d decisions.Decision) resolved {
	nothing := resolved{pair: owl.Pair{owl.None, owl.None}}
	if d.Verdict == decisions.NoMatch {
		written := owl.Left
		if d.Source.IRI == "" {
			written = owl.Right
		}
		for _, s := range [...]owl.Side{written, written.Other()} {
			if found := p.sides[s].Lookup(cmp.Or(d.Source.IRI, d.Target.IRI)); len(found) > 0 {
				return resolved{alone(s, found[0]), d.Verdict}
			}
		}
		return nothing
	}
	b, ok := engine.Resolve(p.sides[owl.Left], p.sides[owl.Right], alignment.Correspondence{Source: d.Source, Target: d.Target, Relation: alignment.Relation(d.Verdict)})
	if !ok || !p.decidable(b.Pair) {
		return nothing
	}
	if _, confirms := relationOf(d.Verdict); confirms {
		return resolved{b.Pair, verdictOf(b.Relation)}
	}
	return resolved{b.Pair, d.Verdict}
}

// ends returns a pair's entities as the decisions file names them. A missing one is empty.
func (p *problem) ends(pair owl.Pair) (ends [2]alignment.Entity) {
	for s, e := range pair {
		if e != owl.None {
			ends[s] = engine.Describe(p.sides[s], e)
		}
	}
	return ends
}

func verdictOf(r owl.Relation) decisions.Verdict { return decisions.Verdict(engine.RelationOf(r)) }

// relationOf returns the relation that a verdict confirms, if it confirms one.
func relationOf(v decisions.Verdict) (owl.Relation, bool) {
	switch alignment.Relation(v) {
	case alignment.Equivalent:
		return owl.Equivalent, true
	case alignment.Narrower:
		return owl.Narrower, true
	case alignment.Broader:
		return owl.Broader, true
	default:
		return owl.Equivalent, false
	}
}

// excludes reports whether a verdict keeps its pair out of the alignment.
func excludes(v decisions.Verdict) bool {
	return v == decisions.Rejected || v == decisions.Close || v == decisions.Related
}
