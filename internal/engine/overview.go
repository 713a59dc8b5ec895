package engine

import (
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/outline"
	"github.com/iliads/iliads/internal/owl"
)

// maxBranches is how many branches of a side the report's pictures have room for.
const maxBranches = 12

// Overview returns the branches of both inputs and the pairs that were left out.
func (o *Outcome) Overview() *alignment.Overview {
	overview, matches := &alignment.Overview{}, o.Matches()
	var leftOut []clustering.Judgement
	for s, list := range [...]*[]alignment.Branch{&overview.Source, &overview.Target} {
		side := owl.Side(s)
		input := o.run.input(side)
		x := outline.New(input)
		shared := func(e owl.ID) bool {
			return matches.Taken(side, e) && o.run.input(side.Other()).Lookup(input.IRI(e)) != nil
		}
		for _, b := range x.Branches(maxBranches, func(e owl.ID) bool { return o.Wants(side, e) && !shared(e) }) {
			var branch alignment.Branch
			if b.Head != owl.None {
				branch.Name = x.Name(b.Head)
			}
			for _, e := range b.Members {
				member := Describe(input, e)
				member.Label = x.Name(e)
				branch.Members, leftOut = append(branch.Members, member), append(leftOut, o.leftOut(side, e)...)
			}
			*list = append(*list, branch)
		}
	}
	for _, p := range bestFirst(leftOut) {
		j := o.Judge(p)
		e := alignment.Exclusion{Pair: o.run.correspondence(row{Bridge: j.Bridge, score: j.Score}, false), Reason: o.reason(j)}
		if j.Conflict != nil {
			e.Vetoed, e.Axioms = true, j.Conflict.Axioms()
		}
		overview.LeftOut = append(overview.LeftOut, e)
	}
	return overview
}

// leftOut returns an entity's vetoed pairs, and its best one if it has no partner.
func (o *Outcome) leftOut(s owl.Side, e owl.ID) (found []clustering.Judgement) {
	candidates := slices.DeleteFunc(o.Candidates(s, e), func(j clustering.Judgement) bool { return !o.run.reports(j.Bridge) })
	for i, j := range candidates {
		if j.Fate == clustering.Vetoed || i == 0 && !slices.ContainsFunc(candidates, isAccepted) {
			found = append(found, j)
		}
	}
	return found
}

// Wants reports whether an entity belongs in the alignment, if it has a partner.
func (o *Outcome) Wants(s owl.Side, e owl.ID) bool {
	input, report := o.run.input(s), o.run.Report
	unwanted := [...]bool{report.NoClasses, report.NoProperties, report.NoProperties, report.NoIndividuals}
	return !input.Is(e, owl.Anonymous|owl.ContextOnly|owl.Deprecated) && !unwanted[input.Kind(e)] && o.run.scope.has(s, e)
}
