package loop

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// waveWidth is how far below the best score a wave reaches. Its pairs are merged
	// without scoring in between, so that they can be scored in parallel.
	waveWidth = 0.02
	// tieWidth is the difference below which two scores count as equal.
	tieWidth, logOddsTieWidth = 1e-6, 1e-4
	// cancelEvery is how many cheap steps pass between looks at the context.
	cancelEvery = 256
)

// drain merges in waves until no candidate reaches the threshold.
func (l *Loop) drain(ctx context.Context) error {
	for {
		g, ok := l.nextGroup()
		if !ok || ctx.Err() != nil {
			return ctx.Err()
		}
		var touched, equivalences batch
		for i, r := range l.nextWave(g) {
			if i%cancelEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			if !l.try(r) {
				continue
			}
			if l.settings.Published {
				l.imply(r, touched.add)
			}
			if c := &l.candidates[r]; c.relation == owl.Equivalent {
				equivalences.add(c.pair)
			}
		}
		if err := l.touch(ctx, equivalences.pairs(), touched); err != nil {
			return err
		}
		if l.settings.Progress != nil {
			l.settings.Progress(l.round, int(l.merges))
		}
	}
}

// touch scores afresh what some merges have changed.
func (l *Loop) touch(ctx context.Context, equivalences []owl.Pair, touched batch) error {
	const step = 4096 // merges between looks at the context
	for part := range slices.Chunk(equivalences, step) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, s := range l.scorers {
			s.Touched(part, l.matches, touched.add)
		}
	}
	return l.rescore(ctx, touched)
}

// nextWave takes the best candidates of a group from its queue, best first.
func (l *Loop) nextWave(g group) []ref {
	width := float32(waveWidth)
	if l.settings.Published {
		width = 0
	}
	var wave []ref
	var lowest float32
	for q := &l.queues[g]; len(*q) > 0 && (*q)[0].score >= lowest; {
		e := q.pop()
		if c := &l.candidates[e.ref]; c.state != open || c.score != e.score || l.blocked(c) {
			continue
		}
		if len(wave) == 0 {
			lowest = e.score - width
		}
		wave = append(wave, e.ref)
	}
	return wave
}

// try merges a candidate unless a rival or the reasoner stands in its way.
func (l *Loop) try(r ref) bool {
	c := &l.candidates[r]
	if c.state != open || l.blocked(c) {
		return false
	}
	if l.contender(c) != noRef {
		c.state = waiting
		return false
	}
	if !l.admit(r) {
		l.wake(owl.Left, c.pair[owl.Left])
		l.wake(owl.Right, c.pair[owl.Right])
		return false
	}
	l.accept(r, merged)
	return true
}

// exclusive reports whether the candidate wants its entity on a side to itself.
func (c *candidate) exclusive(s owl.Side) bool { return c.relation == owl.Equivalent && !c.many[s] }

// blocked reports whether one of the candidate's entities is taken by another.
func (l *Loop) blocked(c *candidate) bool {
	return l.blockedOn(owl.Left, c) || l.blockedOn(owl.Right, c)
}

func (l *Loop) blockedOn(s owl.Side, c *candidate) bool {
	if !c.exclusive(s) || !l.matches.Taken(s, c.pair[s]) {
		return false
	}
	return !slices.ContainsFunc(l.matches.Partners(s, c.pair[s]), func(partner owl.ID) bool {
		return l.sameCluster(s.Other(), partner, c.pair[s.Other()])
	})
}

// sameCluster reports whether an ontology states two of its entities to be equal.
func (l *Loop) sameCluster(s owl.Side, a, b owl.ID) bool {
	_, stated := slices.BinarySearch(l.sides[s].Equivalents(a), b)
	return a == b || stated && !l.settings.OneToOne
}

// contender returns an undecided rival that scores as well as c, or noRef. Choosing
// between the two would be a guess.
func (l *Loop) contender(c *candidate) ref {
	for s := range owl.Side(2) {
		if !c.exclusive(s) {
			continue
		}
		for r, rival := range l.around(s, c.pair[s]) {
			if rival.state <= waiting && rival.relation == owl.Equivalent && rival.logOdds >= c.logOdds-l.tieWidth() &&
				!l.sameCluster(s.Other(), rival.pair[s.Other()], c.pair[s.Other()]) && !l.blocked(rival) {
				return r
			}
		}
	}
	return noRef
}

// tieWidth returns the difference below which two rivals count as equal.
func (l *Loop) tieWidth() float32 {
	if l.settings.Published {
		return tieWidth
	}
	return logOddsTieWidth
}

// wake queues the candidates of an entity that were waiting for a rival to go.
func (l *Loop) wake(s owl.Side, e owl.ID) {
	for r, c := range l.around(s, e) {
		if c.state == waiting {
			l.enqueue(r)
		}
	}
}

// accept records a merge that the guard has already taken.
func (l *Loop) accept(r ref, as state) {
	c := &l.candidates[r]
	l.merges++
	l.changes++
	c.state, c.order = as, l.merges
	if c.relation != owl.Equivalent {
		return
	}
	wasTaken := [2]bool{l.matches.Taken(owl.Left, c.pair[owl.Left]), l.matches.Taken(owl.Right, c.pair[owl.Right])}
	l.matches.Add(c.pair, float64(c.score))
	for s := range owl.Side(2) {
		if wasTaken[s] {
			continue
		}
		for _, loser := range l.around(s, c.pair[s]) {
			if loser.state <= waiting && l.passes(loser.score) {
				l.wake(s.Other(), loser.pair[s.Other()])
			}
		}
	}
}

// undo takes a merge back and frees its entities for their other candidates.
func (l *Loop) undo(r ref) {
	c := &l.candidates[r]
	l.changes++
	c.state = open
	c.undone++
	if l.logical(c) {
		l.guard.Remove(c.bridge())
	}
	if c.relation != owl.Equivalent {
		return
	}
	l.matches.Remove(c.pair)
	for s := range owl.Side(2) {
		for other, rival := range l.around(s, c.pair[s]) {
			if rival.state <= waiting && other != r {
				l.enqueue(other)
			}
		}
	}
}
