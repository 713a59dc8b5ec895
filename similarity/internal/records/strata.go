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
	// median score of best ones.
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
	const strength = 10
	having, size := make([]float64, len(r.all[s])), make([]float64, len(r.all[s]))
	all, total := strength*assumed, float64(strength)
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
		// Where the quality is rare, one record that has it must not make it common in a small stratum.
		weight := max(strength, 2*total/max(all, 1))
		having[i] = (having[i] + weight*all/total) / (size[i] + weight)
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

func (r *Scorer) allowsDuplicates() bool { return !r.problem.Off[Duplicates] }

// fitDuplicates estimates how often a record has a second candidate nearly as good as a
// typical first, and sets by that what a further partner must score.
func (r *Scorer) fitDuplicates() {
	if !r.allowsDuplicates() {
		return
	}
	best, second := r.secondPartners()
	for s := range owl.Side(2) {
		typical := r.medians(s, best[s])
		for i, share := range r.shares(s, 0, func(e owl.ID) (bool, bool) {
			return best[s][e] > 0, second[s][e] > nearlyTypical*typical[r.stratumOf[s][e]]
		}) {
			twins := min(max((manyDuplicates-share)/(manyDuplicates-fewDuplicates), 0), 1)
			needed := twins * twinMargin * float64(max(typical[i], copyScore))
			r.all[s][i].further = math.Exp(-needed)
		}
	}
}

// secondPartners returns the score of each record's best candidate, and of the best other
// one that could be a duplicate of that: it is of the same class, reads alike, and would be
// convincing whatever the prior. A candidate that clearly prefers another record is neither.
func (r *Scorer) secondPartners() (best, second [2][]float32) {
	const tie = 3
	highest, first := perEntity[float32](r.tables), perEntity[int32](r.tables)
	for i := range r.pairs {
		for s := 0; s < len(highest) && r.pairs[i].score > 0; s++ {
			own := &highest[s][r.pairs[i].pair[s]]
			*own = max(*own, r.pairs[i].score)
		}
	}
	willing := func(s int, c *candidate) bool { return c.score > 0 && c.score >= highest[1-s][c.pair[1-s]]-tie }
	best, second = perEntity[float32](r.tables), perEntity[float32](r.tables)
	for i := range r.pairs {
		for s, e := range r.pairs[i].pair {
			if c := &r.pairs[i]; willing(s, c) && c.score > best[s][e] {
				best[s][e], first[s][e] = c.score, int32(i)
			}
		}
	}
	for i := range r.pairs {
		for s, e := range r.pairs[i].pair {
			c, other := &r.pairs[i], r.tables[1-s]
			if willing(s, c) && int32(i) != first[s][e] && c.cosine >= evenCosine && c.score-float32(r.partnerOdds(c.pair)) >= copyScore &&
				other.Group(c.pair[1-s]) == other.Group(r.pairs[first[s][e]].pair[1-s]) {
				second[s][e] = max(second[s][e], c.score)
			}
		}
	}
	return best, second
}

// medians returns the median best score of each stratum's records that have one.
func (r *Scorer) medians(s owl.Side, best []float32) []float32 {
	scores := make([][]float32, len(r.all[s]))
	for _, e := range r.records[s] {
		if i := r.stratumOf[s][e]; best[e] > 0 {
			scores[i] = append(scores[i], best[e])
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
