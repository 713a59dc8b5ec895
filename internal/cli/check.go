package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) checkCommand() *cobra.Command {
	var limit timeout
	var asJSON bool
	var stale staleCheck
	cmd := &cobra.Command{
		Use:   "check SOURCE [TARGET ALIGNMENT]",
		Short: "Test an ontology, or two and an alignment, for logical conflicts",
		Long: `Test for consistency and for classes that can have no members, and show the axioms
that cause each conflict. The alignment may come from any matcher.

Exit status: 0 coherent; 1 a conflict was found; 3 none was found, but not everything
could be decided.`,
		Example: `  iliads check a.owl
  iliads check a.owl b.owl alignment.rdf --json`,
		Args: arguments(1, 3),
		RunE: func(cmd *cobra.Command, args []string) error {
			report, err := a.check(cmd.Context(), args, limit, &stale)
			if err != nil {
				return err
			}
			return a.deliverReport(cmd.Context(), report, &stale, len(args) > 1, asJSON)
		},
	}
	limit.register(cmd, "stop after this long, and report what is known")
	stale.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the report as JSON")
	return cmd
}

// loadAligned reads two ontologies and an alignment of them.
func (a *app) loadAligned(ctx context.Context, args []string) (source, target *iliads.Ontology, cells *alignment.Alignment, err error) {
	if source, target, err = a.loadPair(ctx, args[0], args[1]); err == nil {
		cells, err = a.loadAlignment(ctx, args[2]) // it may name entities as the inputs do
	}
	return source, target, cells, err
}

func (a *app) check(ctx context.Context, args []string, limit timeout, stale *staleCheck) (report *iliads.Report, err error) {
	ctx, cancel := limit.start(ctx)
	defer cancel()
	var source, target *iliads.Ontology
	var cells *alignment.Alignment
	if len(args) == 1 {
		source, err = a.load(ctx, args[0])
	} else {
		source, target, cells, err = a.loadAligned(ctx, args)
	}
	if err == nil && cells != nil {
		stale.found, err = iliads.Stale(source, target, cells)
	}
	if err == nil {
		a.progress("reasoning", 0)
		report, err = iliads.Check(ctx, source, target, cells)
	}
	if !errors.Is(err, context.DeadlineExceeded) {
		return report, err
	}
	if report == nil {
		report = &iliads.Report{Undecided: []string{"the time limit was reached while reading"}}
	}
	return report, nil
}

func (a *app) deliverReport(ctx context.Context, r *iliads.Report, stale *staleCheck, aligned, asJSON bool) (err error) {
	if asJSON {
		err = a.writeJSON(ctx, struct {
			jsonReport
			Stale []iliads.StaleMapping `json:"stale,omitempty"`
		}{jsonReportOf(r), stale.found})
	} else {
		err = a.write(ctx, "", func(w io.Writer) error {
			_, err := io.WriteString(w, stale.text()+reportText(r, aligned))
			return err
		})
	}
	for _, note := range r.Notes {
		a.say("note: %s", note)
	}
	switch {
	case err != nil:
		return err
	case len(r.Conflicts) > 0, stale.failed():
		return statusConflict
	case len(r.Undecided) > 0:
		return statusIncomplete
	}
	return nil
}

func reportText(r *iliads.Report, aligned bool) string {
	var text strings.Builder
	caused := 0
	for _, c := range r.Conflicts {
		heading := "conflict"
		if len(c.Correspondences) > 0 {
			caused++
		} else if aligned {
			heading = "conflict already in the inputs"
		}
		fmt.Fprintf(&text, "%s: %s\n", heading, plain.Line(c.Summary))
		for _, axiom := range c.Axioms {
			fmt.Fprintf(&text, "  %s\n", plain.Line(axiom))
		}
		text.WriteString("\n")
	}
	for _, why := range r.Undecided {
		fmt.Fprintf(&text, "undecided: %s\n", plain.Line(why))
	}
	text.WriteString(verdictOf(r))
	if aligned && len(r.Conflicts) > 0 {
		fmt.Fprintf(&text, "; the alignment causes %d of %s", caused, plain.Count(len(r.Conflicts), "conflict"))
	}
	return text.String() + "\n"
}

func verdictOf(r *iliads.Report) string {
	consistency := "consistency undecided"
	if r.Consistent != nil && !*r.Consistent {
		return "inconsistent"
	} else if r.Consistent != nil {
		consistency = "consistent"
	}
	switch n := len(unsatisfiable(r)); {
	case n > 0:
		return consistency + ", with " + plain.Count(n, "unsatisfiable class")
	case len(r.Undecided) > 0:
		return consistency + ", no conflict found"
	}
	return "consistent and coherent"
}

func unsatisfiable(r *iliads.Report) []string {
	iris := []string{}
	for _, c := range r.Conflicts {
		iris = append(iris, c.Unsatisfiable...)
	}
	slices.Sort(iris)
	return slices.Compact(iris)
}

// jsonReport is the output of check --json. Its lists are never null.
type jsonReport struct {
	Consistent    *bool          `json:"consistent"`
	Unsatisfiable []string       `json:"unsatisfiable"`
	Conflicts     []jsonConflict `json:"conflicts"`
	Undecided     []string       `json:"undecided"`
}

type jsonConflict struct {
	Summary         string     `json:"summary"`
	Unsatisfiable   []string   `json:"unsatisfiable"`
	Axioms          []string   `json:"axioms"`
	Correspondences []jsonCell `json:"correspondences"`
}

type jsonCell struct {
	Source   string             `json:"source"`
	Relation alignment.Relation `json:"relation"`
	Target   string             `json:"target"`
}

func jsonReportOf(r *iliads.Report) jsonReport {
	report := jsonReport{r.Consistent, unsatisfiable(r), []jsonConflict{}, append([]string{}, r.Undecided...)}
	for _, c := range r.Conflicts {
		cells := []jsonCell{}
		for _, cell := range c.Correspondences {
			cells = append(cells, jsonCell{cmp.Or(cell.Source.IRI, cell.Source.Label), cell.Relation, cmp.Or(cell.Target.IRI, cell.Target.Label)})
		}
		report.Conflicts = append(report.Conflicts,
			jsonConflict{c.Summary, append([]string{}, c.Unsatisfiable...), append([]string{}, c.Axioms...), cells})
	}
	return report
}
