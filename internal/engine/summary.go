package engine

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/plain"
)

// summary returns what the user should know beyond the pairs themselves.
func (r *run) summary(out *Outcome) []string {
	notes := slices.Clone(r.notes)
	if r.sources != nil {
		notes = append(notes, r.sources.Notes()...)
	}
	if out.Partial {
		notes = append(notes, "the run was ended early; the pairs found so far are coherent, but may lack their reasons")
	}
	if r.loop == nil {
		return notes
	}
	tally := r.loop.Tally()
	if len(out.Alignment.Correspondences) == 0 && !out.Partial {
		notes = append(notes, "the alignment is empty: "+r.whyEmpty(tally))
	}
	if n := tally.Fates[clustering.Vetoed]; n > 0 {
		notes = append(notes, plain.Count(n, "candidate")+" left out to keep the alignment coherent")
	}
	if n := tally.Fates[clustering.Tied]; n > 0 {
		notes = append(notes, plain.Count(n, "candidate")+" left out because nothing told them from a rival")
	}
	for _, conflict := range r.loop.Contradictions() {
		message := "confirmed pairs contradict each other, and are kept: " + conflict.Summary()
		notes = append(notes, message)
	}
	return append(notes, r.guard.Notes()...)
}

func (r *run) whyEmpty(tally clustering.Tally) string {
	source, target := r.input(owl.Left), r.input(owl.Right)
	shared := len(owl.Shared(source, target))
	switch {
	case source.Len() == 0:
		return "the source has no class, property or individual"
	case target.Len() == 0:
		return "the target has no class, property or individual"
	case tally.Fates[clustering.Accepted]+tally.Fates[clustering.Confirmed] > 0:
		return "pairs were found, but none of the kinds and relations to report"
	case shared == min(source.Len(), target.Len()):
		return fmt.Sprintf("the inputs share all %d entities by IRI, and those need no correspondence", shared)
	case !haveKindInCommon(source, target):
		return "the inputs have no kind of entity in common"
	case tally.Fates[clustering.Vetoed]+tally.Fates[clustering.Tied]+tally.Fates[clustering.Rejected] > 0:
		return "every good candidate was rejected, tied with a rival or caused a conflict"
	case tally.Best == 0:
		return "no two entities have a name, value or structure in common"
	}
	why := fmt.Sprintf("the best candidate scored %.2f, below the threshold of %.2f", tally.Best, r.Settings.Threshold)
	if r.Settings.Profile == config.ILIADS {
		why += "; the published weights need entities that both inputs share, so try the default profile"
	}
	return why
}

func haveKindInCommon(a, b *owl.Ontology) bool {
	properties := func(o *owl.Ontology) int { return o.Count(owl.ObjectProperty) + o.Count(owl.DataProperty) }
	return min(a.Count(owl.Class), b.Count(owl.Class)) > 0 || min(properties(a), properties(b)) > 0 ||
		min(a.Count(owl.Individual), b.Count(owl.Individual)) > 0
}
