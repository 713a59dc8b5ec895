package review

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxRivals is how many runners-up are shown.
	maxRivals = 5
	// noteworthy is the least neighbourhood similarity that is shown as evidence.
	noteworthy = 0.05
)

// Detail is all that a person needs to decide on a pair.
type Detail struct {
	Row Row `json:"row"`
	// Reason says why the pair has its status.
	Reason string   `json:"reason"`
	Cards  [2]*Card `json:"cards"`
	// Links holds the places in the two trees of each matched pair, and of this one.
	Links    [][2]int   `json:"links"`
	Evidence []Evidence `json:"evidence"`
	Rivals   []Row      `json:"rivals"`
	Conflict *Conflict  `json:"conflict,omitempty"`
}

// Evidence is one reason for or against a pair.
type Evidence struct {
	Source string  `json:"source"`
	Score  float64 `json:"score"`
	Detail string  `json:"detail"`
}

// Detail describes a pair, or one entity if the other end is owl.None.
func (s *Session) Detail(p owl.Pair) (Detail, error) {
	v := s.view()
	side, e := firstEnd(p)
	var d Detail
	switch lone := p[side.Other()] == owl.None; {
	case lone && s.has(side, e):
		d = Detail{Row: v.row(alone(side, e)), Reason: "open a candidate, or search the other ontology for a partner"}
	case !lone && s.decidable(p):
		d = v.judged(p)
	default:
		return d, fmt.Errorf("%w: there is no such entity or pair", ErrInvalid)
	}
	d.Cards, d.Rivals = v.cards(p), v.rivals(p)
	d.Links = v.links(d.Cards, p)
	return d, nil
}

func (v *view) judged(p owl.Pair) Detail {
	j, explanation := v.outcome.Judge(p), v.outcome.Explain(p)
	d := Detail{Row: v.row(v.rate(j)), Reason: explanation.Reason}
	for _, e := range explanation.Evidence {
		d.Evidence = append(d.Evidence, Evidence{e.Source, e.Score, e.Detail})
	}
	explained := slices.ContainsFunc(d.Evidence, func(e Evidence) bool { return e.Source == "neighbourhood" })
	if around := v.neighbours.Similarity(p, v.matches); around >= noteworthy && !explained && j.Fate != clustering.Accepted {
		d.Evidence = append(d.Evidence, Evidence{"neighbourhood", around, fmt.Sprintf("%.0f%% of what surrounds them agrees", 100*around)})
	}
	if l, ok := v.leads[p]; ok {
		d.Evidence = append(d.Evidence, Evidence{"decisions", l.strength, v.explainLead(l)})
	}
	switch verdict := v.latest.of[p]; {
	case verdict != v.decided.of[p]:
		d.Reason = "the engine is realigning"
	case verdict != decisions.Undecided && v.contradicted[p] != nil:
		d.Reason, d.Conflict = "confirmed against other confirmed pairs; reject one of them", v.describe(v.contradicted[p], p)
	case verdict != decisions.Undecided:
		d.Reason = "it is saved in the decisions file"
	case j.Fate == clustering.Accepted:
		d.Reason = "it is in the alignment unless you reject it"
	case j.Fate == clustering.BelowThreshold || j.Fate == clustering.NotProposed:
		d.Reason = "it stays out of the alignment unless you confirm it"
	case j.Fate == clustering.Vetoed:
		d.Reason = "the reasoner keeps it out; confirming it drops what stands in its way"
		d.Conflict = v.describe(&engine.Contradiction{Summary: j.Conflict.Summary(), Axioms: explanation.Axioms, Bridges: v.outcome.Opponents(j)}, p)
	}
	return d
}

func (v *view) rivals(p owl.Pair) []Row {
	var others []suggestion
	for s, e := range p {
		if e != owl.None {
			others = append(others, v.partners(owl.Side(s), e)...)
		}
	}
	others = slices.DeleteFunc(others, func(x suggestion) bool { return x.Pair == p || v.status(x) == Rejected })
	slices.SortFunc(others, likeliestFirst)
	var rows []Row
	for _, x := range first(others, maxRivals) {
		rows = append(rows, v.row(x))
	}
	return rows
}
