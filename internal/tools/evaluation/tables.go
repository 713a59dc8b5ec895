package main

import (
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

func trackTable(all []track) string {
	out := newTable("Track", "Cases", "Precision", "Recall", "F1", "Equal names", "AML", "LogMap", "Others")
	for _, t := range all {
		s, name := t.score(t.found), t.Name
		if t.entailed {
			name += " (`--entailed`)"
		}
		out.row(name, strconv.Itoa(len(t.Cases)), figure(s.Precision), figure(s.Recall), "**"+figure(s.F1)+"**", t.baseline, t.aml, t.logMap, t.other)
	}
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

func evidenceTable(all []track) string {
	header := []string{"Switched off"}
	for _, t := range all {
		header = append(header, t.Name)
	}
	out := newTable(header...)
	for _, off := range append(slices.Collect(slices.Chunk(config.Switches(), 1)), []string{"shape", "comments"}) {
		log.Println("without", off)
		s, cells := settings(config.Auto), []string{"`" + strings.Join(off, "` and `") + "`"}
		s.Off = off
		for _, t := range all {
			cell := ""
			if change := t.score(t.align(s, t.entailed)).F1 - t.score(t.found).F1; math.Abs(change) >= 0.0005 {
				cell = fmt.Sprintf("%+.3f", change)
			}
			cells = append(cells, cell)
		}
		out.row(cells...)
	}
	return out.String()
}

// coherenceTable lists the tracks on which the reasoner's veto changes the counts.
func coherenceTable(all []track) string {
	out, unguarded := newTable("Track", "With the reasoner", "Without"), settings(config.Auto)
	unguarded.Off = []string{config.Coherence}
	for _, t := range all {
		if with, without := t.score(t.found), t.score(t.align(unguarded, t.entailed)); with != without {
			out.row(t.Name, figure(with.Precision), figure(without.Precision))
		}
	}
	return out.String()
}
