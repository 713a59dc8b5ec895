package main

import (
	"cmp"
	"fmt"
	"log"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/config"
)

// unseen returns the F1 to expect on new data.
func (t track) unseen() float64 { return cmp.Or(t.leftOut, t.score(t.found).F1) }

func family(all []track, name string) []track {
	return slices.DeleteFunc(slices.Clone(all), func(t track) bool { return t.entry.Family != name })
}

func mean(of []track, figure func(track) float64) (sum float64) {
	for _, t := range of {
		sum += figure(t) / float64(len(of))
	}
	return sum
}

func familyTable(all []track) string {
	out := newTable("Family", "Tracks", "F1, each left out", "F1", "Best rival of each track")
	for _, name := range []string{"schema", "records", "languages"} {
		members, leftOut := family(all, name), ""
		if slices.ContainsFunc(members, func(t track) bool { return t.leftOut > 0 }) {
			leftOut = "**" + figure(mean(members, track.unseen)) + "**"
		}
		out.row(name, strconv.Itoa(len(members)), leftOut, figure(mean(members, func(t track) float64 { return t.score(t.found).F1 })),
			figure(mean(members, func(t track) float64 { return t.entry.Best })))
	}
	return out.String()
}

func trackTable(all []track) string {
	out := newTable("Track", "Cases", "F1, left out", "F1", "Precision", "Recall", "Best rival")
	for _, t := range all {
		s, name, leftOut := t.score(t.found), t.Name, ""
		if t.entailed {
			name += " (`--entailed`)"
		}
		if t.Protocol.Partial {
			name += " (sample)"
		}
		if t.leftOut > 0 {
			leftOut = "**" + figure(t.leftOut) + "**"
		}
		out.row(name, strconv.Itoa(len(t.Cases)), leftOut, figure(s.F1), figure(s.Precision), figure(s.Recall), figure(t.entry.Best)+" "+t.entry.Rival)
	}
	return out.String()
}

// confidentTable gives the share of the pairs at 0.9 or more that are right.
func confidentTable(all []track) string {
	out := newTable("Track", "Pairs at 0.9 or more", "Share right")
	add := func(name string, of []track) {
		if judged, right, _ := calibrate(of, 9); judged > 0 {
			out.row(name, fmt.Sprint(judged), figure(right/judged))
		}
	}
	for i, t := range all {
		add(t.Name, all[i:i+1])
	}
	add("**The schema tracks**", family(all, "schema"))
	add("**All**", all)
	return out.String()
}

func subsumptionTable(all []track) string {
	out := newTable("Track", "In the reference", "Right", "Wrong", "Precision", "Recall")
	for _, t := range all {
		if t.entailed {
			t.found = t.align(settings(config.Auto), false)
		}
		protocol := t.Protocol
		protocol.Relations = eval.Exact
		var s eval.Score
		for i, c := range t.Cases {
			if of := c.Compare(t.found[i], protocol).ByRelation["subsumption"]; of.Correct+of.Missed > 0 {
				s = s.Add(of)
			}
		}
		if s.Correct+s.Missed > 0 {
			out.row(t.Name, strconv.Itoa(s.Correct+s.Missed), strconv.Itoa(s.Correct), strconv.Itoa(s.Wrong), figure(s.Precision), figure(s.Recall))
		}
	}
	return out.String()
}

func calibrationTable(all []track) string {
	out := newTable("Confidence", "Pairs", "Mean confidence", "Share right")
	var bins, pairs, byBin, byPair float64
	for tenth := range 10 {
		judged, right, confidence := calibrate(all, tenth)
		if judged == 0 {
			continue
		}
		out.row(fmt.Sprintf("%.1f to %.1f", float64(tenth)/10, float64(tenth+1)/10), fmt.Sprint(judged), figure(confidence/judged), figure(right/judged))
		bins, pairs, byBin, byPair = bins+1, pairs+judged, byBin+math.Abs(confidence-right)/judged, byPair+math.Abs(confidence-right)
	}
	return fmt.Sprintf("%s\nThe mean error is %.3f over the pairs, and %.3f over the rows.\n", out, byPair/pairs, byBin/bins)
}

// calibrate counts the equivalences in one tenth of the scale, and sums their confidence.
func calibrate(all []track, tenth int) (judged, right, confidence float64) {
	for _, t := range all {
		for i := 0; i < len(t.Cases) && !t.Protocol.Partial && t.Protocol.Relations == eval.Equivalence; i++ {
			cells := slices.DeleteFunc(slices.Clone(t.found[i]), func(c alignment.Correspondence) bool {
				return c.Relation != alignment.Equivalent || min(9, int(c.Confidence*10)) != tenth
			})
			s, sum := t.Cases[i].Compare(cells, t.Protocol).Score, 0.0
			for _, c := range cells {
				sum += c.Confidence
			}
			n := float64(s.Correct + s.Wrong)
			judged, right, confidence = judged+n, right+float64(s.Correct), confidence+n*sum/float64(max(1, len(cells)))
		}
	}
	return judged, right, confidence
}

// evidenceTable switches off each kind of evidence on the family of tracks that it is for.
func evidenceTable(all []track) string {
	out := newTable("Switched off", "Family", "Change in the mean", "Largest change")
	for _, off := range config.Switches() {
		log.Println("without", off)
		s, name := settings(config.Auto), "schema"
		if s.Off = []string{off}; strings.HasPrefix(off, "individual-") || off == "values" || off == "duplicates" {
			name = "records"
		}
		largest, where := 0.0, ""
		change := mean(family(all, name), func(t track) float64 {
			change := t.score(t.align(s, t.entailed)).F1 - t.score(t.found).F1
			if math.Abs(change) > max(math.Abs(largest), 0.0005) {
				largest, where = change, fmt.Sprintf("%+.3f on %s", change, t.Name)
			}
			return change
		})
		out.row("`"+off+"`", name, fmt.Sprintf("%+.3f", change), where)
	}
	return out.String()
}

// coherenceTable lists the schema tracks on which the reasoner's veto changes the precision.
func coherenceTable(all []track) string {
	out, unguarded := newTable("Track", "With the reasoner", "Without"), settings(config.Auto)
	unguarded.Off = []string{config.Coherence}
	for _, t := range family(all, "schema") {
		if with, without := figure(t.score(t.found).Precision), figure(t.score(t.align(unguarded, t.entailed)).Precision); with != without {
			out.row(t.Name, with, without)
		}
	}
	return out.String()
}
