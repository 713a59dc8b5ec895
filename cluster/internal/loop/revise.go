package loop

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// clearLead is by how much a rival must beat a merged pair to displace it.
	clearLead = 0.02
	// maxUndone is how often a pair may be taken back and still be merged again.
	maxUndone = 2
)

// revise scores the merged pairs in the light of all later merges, and takes back
// those that no longer stand.
func (l *Loop) revise(ctx context.Context) error {
	var refs []ref
	var pairs []owl.Pair
	for r := range l.candidates {
		c := &l.candidates[r]
		due := c.stale || c.state == merged && l.changes > l.revised
		if due && (c.state != merged || !l.settings.Published) {
			refs, pairs = append(refs, ref(r)), append(pairs, c.pair)
		}
	}
	verdicts, err := l.judgeAll(ctx, pairs)
	if err != nil {
		return err
	}
	l.revised = l.changes
	for i, r := range refs {
		l.update(r, verdicts[i])
	}
	var fallen []ref
	for r := range l.candidates {
		if c := &l.candidates[r]; c.state == merged && !l.passes(c.score) {
			fallen = append(fallen, ref(r))
		} else if c.state <= waiting && c.undone < maxUndone && l.passes(c.score) {
			fallen = append(fallen, l.displaced(c)...)
		}
	}
	slices.Sort(fallen)
	for _, r := range slices.Compact(fallen) {
		l.undo(r)
		l.enqueue(r)
	}
	return nil
}

// displaced returns the merges that block c, if it clearly beats them all.
func (l *Loop) displaced(c *candidate) []ref {
	var holders []ref
	for s := range owl.Side(2) {
		if !l.blockedOn(s, c) {
			continue
		}
		for _, partner := range l.matches.Partners(s, c.pair[s]) {
			r := l.find(owl.PairOf(s, c.pair[s], partner))
			if r == noRef || l.candidates[r].state != merged || l.candidates[r].score+clearLead > c.score {
				return nil
			}
			holders = append(holders, r)
		}
	}
	return holders
}
