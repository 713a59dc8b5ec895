package review

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// maxRivals is how many runners-up are shown.
const maxRivals = 5

// Detail is all that a person needs to decide on a pair.
type Detail struct {
	Row Row `json:"row"`
	// Reason says why the pair has its status.
	Reason string   `json:"reason"`
	Cards  [2]*Card `json:"cards"`
	// Lines holds the places in the two cards of the fields that belong together; -1 is none.
	Lines [][2]int `json:"lines"`
	// Links and Clashes are those of a [Drawing], whose trees are in the cards.
	Links    [][2]int   `json:"links"`
	Clashes  [][2]int   `json:"clashes"`
	Evidence []Evidence `json:"evidence"`
	Rivals   []Row      `json:"rivals"`
	Conflict *Conflict  `json:"conflict,omitempty"`
}

// Evidence is one reason for or against a pair.
type Evidence struct {
	Source string  `json:"source"`
	Score  float64 `json:"score"`
	Detail string  `json:"detail"`
	// Weight is its term in the pair's log-odds. It is nil for what is no term of that sum.
	Weight *float64 `json:"weight,omitempty"`
}

// Detail describes a pair, or one entity if the other end is owl.None.
func (s *Session) Detail(p owl.Pair) (Detail, error) {
	if !s.names(p) {
		return Detail{}, fmt.Errorf("%w: there is no such entity or pair", ErrInvalid)
	}
	v := s.view()
	d := Detail{Row: v.row(v.suggestionFor(p)), Cards: v.cards(p), Rivals: v.rivals(p)}
	var clash *engine.Clash
	switch {
	case !isAlone(p):
		d.Evidence = v.evidenceOn(p)
		if d.Reason, clash = v.standing(p); clash != nil {
			d.Conflict = v.describe(clash, p)
		}
	case d.Row.Verdict == decisions.Undecided:
		d.Reason = "open a candidate, search the other side for a partner, or say that there is no match"
	default:
		d.Reason = "it is saved in the decisions file"
	}
	drawing := v.draw(p, clash)
	d.Lines, d.Links, d.Clashes = v.lineUp(d.Cards), drawing.Links, drawing.Clashes
	for side, card := range d.Cards {
		if card != nil {
			card.Tree = drawing.Trees[side]
		}
	}
	return d, nil
}

// isSum reports whether evidence consists of terms that add up, as it does but for the published methods.
func isSum(all []alignment.Evidence) bool {
	return slices.ContainsFunc(all, func(e alignment.Evidence) bool { return e.Weight != 0 })
}

func (r *round) evidenceOn(p owl.Pair) (found []Evidence) {
	all := r.outcome.Evidence(p)
	for _, e := range all {
		shown := Evidence{Source: e.Source, Score: e.Score, Detail: e.Detail}
		if isSum(all) {
			shown.Weight = &e.Weight
		}
		found = append(found, shown)
	}
	if l, ok := r.leads[p]; ok {
		found = append(found, Evidence{Source: "decisions", Score: l.strength, Detail: r.explainLead(l)})
	}
	return append(found, r.analogies(p)...)
}

// standing says why a pair has its status, and returns the conflict behind that, if any.
func (v *view) standing(p owl.Pair) (reason string, clash *engine.Clash) {
	j, e := v.outcome.Judge(p), v.latest.entry(p)
	if j.Conflict != nil && precedence(e.verdict) < precedence(verdictOf(owl.Equivalent)) {
		clash = v.outcome.Clash(j.Conflict)
	}
	switch status := v.status(v.stated(suggestionOf(j))); {
	case e.machine:
		return "a matcher's row in the decisions file says so, not a person's", nil
	case e.verdict != decisions.Undecided && status == Conflicted:
		return "confirmed against other confirmed pairs; reject one of them", v.contradicted[p]
	case e.verdict != decisions.Undecided:
		return "it is saved in the decisions file", clash
	case v.decided.of(p) != decisions.Undecided:
		return "the engine is realigning", nil
	case v.latest.closes(p):
		return "one of the two is said to have no match", nil
	case status == Doubted && suggestionOf(j).accepted():
		return fmt.Sprintf("the file has this pair, but iliads finds the relation %s", engine.RelationOf(j.Relation)), nil
	case status == Doubted:
		return "the file has this pair, but iliads leaves it out; " + v.outcome.Explain(p).Reason, clash
	case status == Accepted:
		return "it is in the alignment unless you reject it", nil
	case j.Fate == clustering.Accepted:
		return "iliads finds this pair, but the file lacks it; it stays out unless you confirm it", nil
	case j.Fate == clustering.BelowThreshold || j.Fate == clustering.NotProposed:
		return "it stays out of the alignment unless you confirm it", nil
	case j.Fate == clustering.Vetoed:
		return "the reasoner keeps it out, since it contradicts pairs that have more evidence", clash
	}
	return v.outcome.Explain(p).Reason, nil
}

func (v *view) rivals(p owl.Pair) (rows []Row) {
	var others []suggestion
	for s, e := range p {
		if e != owl.None {
			others = append(others, v.partners(owl.Side(s), e)...)
		}
	}
	others = slices.DeleteFunc(others, func(x suggestion) bool { return x.Pair == p || excludes(v.latest.of(x.Pair)) })
	slices.SortFunc(others, likeliestFirst)
	for _, x := range first(others, maxRivals) {
		rows = append(rows, v.row(x))
	}
	return rows
}
