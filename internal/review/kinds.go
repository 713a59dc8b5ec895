package review

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

// slight is the size of a term below which it counts neither for a pair nor against it.
const slight = 0.1

// evidenceKinds says which kinds of evidence speak for and against each listed pair.
type evidenceKinds struct {
	// names holds all that occur, sorted.
	names []string
	of    map[owl.Pair]*stance
}

// stance is shared by all the pairs that have the same kinds.
type stance struct {
	// supporting has the strongest first.
	supporting, opposing []string
}

func (r *round) findKinds(ctx context.Context) error {
	pairs := slices.Collect(maps.Keys(r.decided.at))
	for _, x := range r.queue {
		pairs = append(pairs, x.Pair)
	}
	pairs = slices.DeleteFunc(pairs, isAlone)
	var mu sync.Mutex
	stances, distinct := make([]*stance, len(pairs)), map[string]*stance{}
	err := parallel.Blocks(ctx, len(pairs), entityBlock, func(_, from, to int) {
		for i := from; i < to; i++ {
			s := r.stanceOn(pairs[i])
			key := strings.Join(s.supporting, " ") + "/" + strings.Join(s.opposing, " ")
			mu.Lock()
			if distinct[key] == nil {
				distinct[key] = s
			}
			stances[i] = distinct[key]
			mu.Unlock()
		}
	})
	r.kinds = &evidenceKinds{of: make(map[owl.Pair]*stance, len(pairs))}
	for i, p := range pairs {
		r.kinds.of[p] = stances[i]
	}
	for _, s := range distinct {
		r.kinds.names = slices.Concat(r.kinds.names, s.supporting, s.opposing)
	}
	slices.Sort(r.kinds.names)
	r.kinds.names = slices.Compact(r.kinds.names)
	return err
}

// stanceOn adds up the terms of each kind. A published method has strengths instead.
func (r *round) stanceOn(p owl.Pair) *stance {
	s, sums := &stance{}, map[string]float64{}
	all := r.outcome.Evidence(p)
	summed := isSum(all)
	for _, e := range all {
		if !summed {
			sums[e.Source] += e.Score
		} else if e.Source != evidence.PriorSource {
			sums[e.Source] += e.Weight
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(sums)) {
		if sums[kind] >= slight {
			s.supporting = append(s.supporting, kind)
		} else if sums[kind] <= -slight {
			s.opposing = append(s.opposing, kind)
		}
	}
	slices.SortStableFunc(s.supporting, func(a, b string) int { return descending(sums[a], sums[b]) })
	return s
}

// passes applies [Filter.Evidence].
func (k *evidenceKinds) passes(p owl.Pair, wanted string) bool {
	s := k.of[p]
	switch {
	case s == nil:
		return false
	case wanted[0] == '-':
		return !slices.Contains(s.supporting, wanted[1:])
	case wanted[0] == '!':
		return slices.Contains(s.opposing, wanted[1:])
	}
	return slices.Contains(s.supporting, wanted)
}
