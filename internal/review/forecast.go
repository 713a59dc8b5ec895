package review

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// trialLimit is the longest run of the engine that a person is asked to wait for before a decision.
const trialLimit = 1500 * time.Millisecond

// The weights by which the reasoner chooses what to give up, above any confidence.
const (
	confirmedWeight = 1e6
	proposedWeight  = 1e12
)

// forecaster works out what decisions would do before they are made. Where the engine is quick it
// runs it on trial, which is exact. Otherwise it asks the reasoner what would have to go.
type forecaster struct {
	// turn is held during a forecast, and guards the rest.
	turn chan struct{}
	// aligned holds the alignment of the round followed. It is made when it is first needed.
	aligned  *holder
	followed *round
}

// Impact is what confirming a pair would do to the others.
type Impact struct {
	Changes *Changes `json:"changes"`
	// Complete says that Changes comes from a run of the engine. If not, it holds the pairs that
	// contradict this one, but none that would only gain or lose evidence.
	Complete bool `json:"complete"`
	// Weaker holds the subsumptions that contradict no pair, if this relation drops any.
	Weaker   []alignment.Relation `json:"weaker"`
	Conflict *Conflict            `json:"conflict,omitempty"`
	Drawing  *Drawing             `json:"drawing,omitempty"`
}

// Impact works out what confirming a pair would do, and saves nothing.
func (s *Session) Impact(ctx context.Context, p owl.Pair, sign alignment.Relation) (Impact, error) {
	relation, confirms := relationOf(decisions.Verdict(sign))
	if !confirms || !s.decidable(p) {
		return Impact{}, fmt.Errorf("%w: there is no such pair or relation", ErrInvalid)
	}
	var impact Impact
	err := s.forecast(ctx, func(v *view) error {
		b := owl.Bridge{Pair: p, Relation: relation}
		effects, complete, err := s.effectsOf(ctx, v, []change{{p, v.latest.entry(p), entry{verdict: verdictOf(relation)}}})
		impact.Changes, impact.Complete = v.changesOf(effects), complete
		if err != nil || v.holds(b) || v.vetted != nil {
			return err
		}
		drops := slices.ContainsFunc(effects, func(e effect) bool { return e.what == Dropped })
		_, clash, err := s.displaced(ctx, v, b)
		confirmed := func(other owl.Bridge) bool {
			return other.Pair != p && v.latest.of(other.Pair) == verdictOf(other.Relation)
		}
		if clash != nil && (drops || slices.ContainsFunc(clash.Bridges, confirmed)) {
			impact.Conflict, impact.Drawing = v.describe(clash, p), new(v.draw(p, clash))
		}
		if err == nil && drops && relation == owl.Equivalent && v.sides[owl.Left].Kind(p[owl.Left]) != owl.Individual {
			impact.Weaker, err = s.weaker(ctx, v, p)
		}
		return err
	})
	return impact, err
}

func (s *Session) weaker(ctx context.Context, v *view, p owl.Pair) (free []alignment.Relation, err error) {
	for _, relation := range [...]owl.Relation{owl.Narrower, owl.Broader} {
		_, clash, err := s.displaced(ctx, v, owl.Bridge{Pair: p, Relation: relation})
		if err != nil {
			return nil, err
		}
		if clash == nil {
			free = append(free, engine.RelationOf(relation))
		}
	}
	return free, nil
}

// holds reports whether the engine's alignment has a bridge.
func (r *round) holds(b owl.Bridge) bool {
	x := r.suggestionFor(b.Pair)
	return x.accepted() && x.Bridge == b
}

// forecast runs one forecast at a time, on a finished round unless that takes long.
func (s *Session) forecast(ctx context.Context, do func(*view) error) error {
	select {
	case s.forecaster.turn <- struct{}{}:
		defer func() { <-s.forecaster.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	v, err := s.await(ctx, func(v *view) bool { return !v.busy() || !v.quick })
	if err != nil {
		return err
	}
	return do(&v)
}

// prepareForecasts gives the reasoner a large alignment before the first card needs it.
func (s *Session) prepareForecasts(ctx context.Context) {
	if v := s.view(); !v.quick && v.vetted == nil {
		_ = s.forecast(ctx, func(v *view) error { // a failure recurs, and is reported, when a card asks
			_, err := s.forecaster.holding(ctx, v.round)
			return err
		})
	}
}

// effectsOf returns what some changes would do to other pairs, and whether that is all.
func (s *Session) effectsOf(ctx context.Context, v *view, changes []change) (effects []effect, complete bool, err error) {
	changed := make(map[owl.Pair]bool, len(changes))
	var confirmed []owl.Bridge
	for _, c := range changes {
		changed[c.pair] = true
		if relation, confirms := relationOf(c.now.verdict); confirms {
			confirmed = append(confirmed, owl.Bridge{Pair: c.pair, Relation: relation})
		}
	}
	switch {
	case v.vetted != nil || len(changes) == 0:
		return nil, true, nil
	case v.quick:
		_, aligned, err := v.run(ctx, v.supposing(changes, changed))
		if err != nil {
			return nil, false, err
		}
		return slices.DeleteFunc(effectsBetween(v.aligned, aligned), func(e effect) bool { return changed[e.Pair] }), true, nil
	}
	dropped, _, err := s.displaced(ctx, v, slices.DeleteFunc(confirmed, v.holds)...)
	for _, b := range dropped {
		if _, stays := relationOf(v.latest.of(b.Pair)); !stays && !changed[b.Pair] && !excludes(v.latest.of(b.Pair)) {
			effects = append(effects, effect{Dropped, b})
		}
	}
	return effects, false, err
}

// supposing returns the decisions as they would be after some changes.
func (v *view) supposing(changes []change, changed map[owl.Pair]bool) *alignment.Alignment {
	a := *v.latest.saved.Alignment()
	without := func(rows []alignment.Correspondence, verdict decisions.Verdict) []alignment.Correspondence {
		return slices.DeleteFunc(slices.Clone(rows), func(c alignment.Correspondence) bool {
			return changed[v.fit(decisions.Decision{Source: c.Source, Target: c.Target, Verdict: verdict}).pair]
		})
	}
	a.Correspondences, a.Rejected = without(a.Correspondences, decisions.Unsure), without(a.Rejected, decisions.Rejected)
	a.NoMatch = without(a.NoMatch, decisions.NoMatch)
	for _, c := range changes {
		ends := v.ends(c.pair)
		row := alignment.Correspondence{Source: ends[owl.Left], Target: ends[owl.Right], Relation: alignment.Equivalent, Confidence: 1, Confirmed: true}
		switch relation, confirms := relationOf(c.now.verdict); {
		case confirms:
			row.Relation = engine.RelationOf(relation)
			a.Correspondences = append(a.Correspondences, row)
		case excludes(c.now.verdict):
			a.Rejected = append(a.Rejected, row)
		case c.now.verdict == decisions.NoMatch:
			a.NoMatch = append(a.NoMatch, row)
		}
	}
	return &a
}

// displaced returns the pairs of the alignment that cannot stand beside some bridges, and the
// first reason for that. A rival is the reason only if the reasoner has none.
func (s *Session) displaced(ctx context.Context, v *view, bridges ...owl.Bridge) (gone []owl.Bridge, clash *engine.Clash, err error) {
	if len(bridges) == 0 {
		return nil, nil, nil
	}
	h, err := s.forecaster.holding(ctx, v.round)
	if err != nil {
		return nil, nil, err
	}
	proposed, ends := map[owl.Pair]bool{}, map[owl.Pair][]owl.Bridge{}
	for _, b := range bridges {
		proposed[b.Pair] = true
		for side := range owl.Side(2) {
			ends[alone(side, b.Pair[side])] = append(ends[alone(side, b.Pair[side])], b)
		}
	}
	var rivalry *engine.Clash
	for _, other := range v.aligned {
		near := slices.Concat(ends[alone(owl.Left, other.Pair[owl.Left])], ends[alone(owl.Right, other.Pair[owl.Right])])
		if i := slices.IndexFunc(near, func(b owl.Bridge) bool { _, are := v.areRivals(b, other); return are }); i >= 0 {
			if gone = append(gone, other); rivalry == nil {
				rivalry = v.rivalry(near[i], []owl.Bridge{other})
			}
			h.remove(other)
		} else if len(near) > 0 && proposed[other.Pair] {
			h.remove(other)
		}
	}
	given, clash, err := h.force(ctx, bridges, func(b owl.Bridge) float64 {
		if proposed[b.Pair] {
			return proposedWeight
		} else if _, confirmed := relationOf(v.latest.of(b.Pair)); confirmed {
			return confirmedWeight
		}
		return v.suggestionFor(b.Pair).chance
	})
	if clash == nil {
		clash = rivalry
	}
	return append(gone, given...), clash, err
}

// holding returns a guard that holds a round's alignment, but for what contradictory confirmations rule out.
func (f *forecaster) holding(ctx context.Context, r *round) (h *holder, err error) {
	if f.aligned == nil {
		if h, err = newHolder(ctx, r.sides); err != nil {
			return nil, err
		}
		f.aligned = h
	}
	f.aligned.follow(r.aligned)
	if f.followed != r || len(r.contradicted) > 0 {
		if _, _, err = f.aligned.force(ctx, nil, func(owl.Bridge) float64 { return 1 }); err == nil {
			f.followed = r
		}
	}
	return f.aligned, err
}

// force adds bridges, and gives up the lightest of the others until the deep check passes.
// It returns those, and the first conflict.
func (h *holder) force(ctx context.Context, bridges []owl.Bridge, weight func(owl.Bridge) float64) (given []owl.Bridge, clash *engine.Clash, err error) {
	giveUp := func(conflicts ...reasoning.Conflict) []owl.Bridge {
		if clash == nil {
			clash = engine.ClashOf(&conflicts[0])
		}
		lightest := h.guard.GiveUp(conflicts, weight)
		for _, b := range lightest {
			h.remove(b)
		}
		given = append(given, lightest...)
		return lightest
	}
	for _, b := range bridges {
		for conflict := h.add(b); conflict != nil; conflict = h.add(b) {
			if lightest := giveUp(*conflict); len(lightest) == 0 || slices.Contains(lightest, b) {
				break
			}
		}
	}
	for {
		conflicts, err := h.guard.Verify(ctx)
		if err != nil || len(conflicts) == 0 || len(giveUp(conflicts...)) == 0 {
			return given, clash, err
		}
	}
}
