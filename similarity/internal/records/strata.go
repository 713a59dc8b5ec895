package records

import (
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// startOverlap is assumed at first. It is high, since an estimate that starts low finds
	// few pairs and stays low. maxOverlap keeps the last records left from being matched for
	// want of anything better.
	startOverlap, maxOverlap = 0.75, 0.9
	// secondaryOdds is the log-odds against an IRI that is only mentioned, or that has a partner by its IRI.
	secondaryOdds = -3
	// A record seems to have duplicates if its second candidate has nearlyTypical of the
	// median score of best ones, and at least copyScore.
	nearlyTypical = 0.6
	// Where fewDuplicates of the records seem so, those are near twins, and a further partner
	// needs twinMargin times the median score. From manyDuplicates on, it needs no more than a first.
	fewDuplicates, manyDuplicates, twinMargin = 0.15, 0.4, 1.5
)

// stratum is the records of one class that are known by the same field.
type stratum struct {
	// overlap is the share that has a partner, and the next two are its logarithm and that of the rest.
	overlap, logWith, logWithout float64
	// further is the prior odds of another partner, for a record that has one.
	further float64
}

func (x *stratum) setOverlap(share float64) {
	x.overlap = min(share, maxOverlap)
	x.logWith, x.logWithout = math.Log(x.overlap), math.Log(1-x.overlap)
}

// strata is what is estimated of the two inputs as wholes.
type strata struct {
	stratumOf [2][]int32
	all       [2][]stratum
	// logSize is the logarithm of the number of records among which a partner is sought.
	logSize float64
}

func newStrata(tables [2]*profile.Table) strata {
	x := strata{stratumOf: perEntity[int32](tables)}
	var start stratum
	start.setOverlap(startOverlap)
	for s, t := range tables {
		x.logSize += math.Log(float64(t.Count(owl.Individual)+1)) / 2
		numbers := map[[2]int32]int32{}
		for e := range t.All(owl.Individual) {
			key := [2]int32{int32(t.Group(e)), int32(t.Principal(e))}
			n, known := numbers[key]
			if !known {
				n = int32(len(numbers))
				numbers[key], x.all[s] = n, append(x.all[s], start)
			}
			x.stratumOf[s][e] = n
		}
	}
	return x
}

func (x *strata) at(s owl.Side, e owl.ID) *stratum { return &x.all[s][x.stratumOf[s][e]] }

// partnerOdds returns the log-odds that the records of a pair have partners rather than none.
func (r *Scorer) partnerOdds(p owl.Pair) float64 {
	a, b := r.at(owl.Left, p[owl.Left]), r.at(owl.Right, p[owl.Right])
	odds := max(a.logWith, b.logWith) - a.logWithout - b.logWithout - math.Ln2 // 0 for overlaps of a half
	for s, e := range p {
		if r.shared[s][e] || r.tables[s].IsMention(e) {
			return odds + secondaryOdds
		}
	}
	return odds
}

// shares returns, for each stratum, the share of its counted records that have some quality.
// It is drawn towards that of the whole side, and that towards an assumed one.
func (r *Scorer) shares(s owl.Side, assumed float64, judge func(owl.ID) (counted, has bool)) []float64 {
	const sideStrength, strength = 6, 5
	having, size := make([]float64, len(r.all[s])), make([]float64, len(r.all[s]))
	all, total := sideStrength*assumed, float64(sideStrength)
	for _, e := range r.records[s] {
		if counted, has := judge(e); counted {
			size[r.stratumOf[s][e]]++
			if total++; has {
				having[r.stratumOf[s][e]]++
				all++
			}
		}
	}
	for i := range having {
		having[i] = (having[i] + strength*all/total) / (size[i] + strength)
	}
	return having
}

func (r *Scorer) fitOverlap() {
	partners := r.countPartners()
	for s := range owl.Side(2) {
		for i, share := range r.shares(s, 0.5, func(e owl.ID) (bool, bool) { return true, partners[s][e] > 0 }) {
			r.all[s][i].setOverlap(share)
		}
	}
}

func (r *Scorer) allowsDuplicates() bool { return !r.problem.OneToOne && !r.problem.Off[Duplicates] }

// topTwo is the two highest of some scores, or 0.
type topTwo struct{ best, second float32 }

func (t *topTwo) add(score float32) {
	t.best, t.second = max(t.best, score), max(t.second, min(t.best, score))
}

// fitDuplicates estimates how often a record has a second candidate nearly as good as a
// typical first, and sets by that what a further partner must score.
func (r *Scorer) fitDuplicates() {
	const tie = 1
	if !r.allowsDuplicates() {
		return
	}
	best, willing := perEntity[float32](r.tables), perEntity[topTwo](r.tables)
	for i := range r.pairs {
		for s, e := range r.pairs[i].pair {
			if score := r.pairs[i].score; score > 0 {
				best[s][e] = max(best[s][e], score)
			}
		}
	}
	for i := range r.pairs {
		// A candidate that prefers another record is no duplicate.
		for s, e := range r.pairs[i].pair {
			if c := &r.pairs[i]; c.score > 0 && c.score >= best[1-s][c.pair[1-s]]-tie {
				willing[s][e].add(c.score)
			}
		}
	}
	for s := range owl.Side(2) {
		typical := r.medians(s, willing[s])
		for i, share := range r.shares(s, 0, func(e owl.ID) (bool, bool) {
			top := willing[s][e]
			return top.best > 0, top.second >= max(nearlyTypical*typical[r.stratumOf[s][e]], copyScore)
		}) {
			twins := min(max((manyDuplicates-share)/(manyDuplicates-fewDuplicates), 0), 1)
			needed := twins * twinMargin * float64(max(typical[i], copyScore))
			if r.within {
				needed = min(needed, copyScore)
			}
			r.all[s][i].further = math.Exp(-needed)
		}
	}
}

// medians returns the median best score of each stratum's records that have one.
func (r *Scorer) medians(s owl.Side, tops []topTwo) []float32 {
	scores := make([][]float32, len(r.all[s]))
	for _, e := range r.records[s] {
		if i := r.stratumOf[s][e]; tops[e].best > 0 {
			scores[i] = append(scores[i], tops[e].best)
		}
	}
	medians := make([]float32, len(scores))
	for i, list := range scores {
		if slices.Sort(list); len(list) > 0 {
			medians[i] = list[len(list)/2]
		}
	}
	return medians
}
