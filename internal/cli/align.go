package cli

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) alignCommand() *cobra.Command {
	var flags alignFlags
	var output outputFlags
	var timings bool
	var leftOver leftOverFlags
	cmd := &cobra.Command{
		Use:   "align SOURCE TARGET",
		Short: "Find the correspondences between two ontologies or tables",
		Example: `  iliads align a.owl b.owl
  iliads align a.owl b.owl -o a-b.sssom.tsv
  iliads align terms.xlsx b.obo --candidates 3 -o mapped.xlsx
  iliads align a.owl b.owl --kinds class --threshold 0.8 -o report.html`,
		Args: arguments(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := output.prepare(a, slices.Concat(args, flags.files())...); err != nil {
				return err
			}
			if err := leftOver.prepare(&output, slices.Concat(args, flags.files())...); err != nil {
				return err
			}
			flags.given.Candidates, flags.given.Unmatched = leftOver.candidates, leftOver.unmatched != ""
			result, err := a.align(cmd.Context(), args[0], args[1], &flags, &output)
			if a.progress("writing", 0); timings {
				defer a.printTimings()
			}
			return a.deliver(cmd.Context(), &output, result, leftOver.write(cmd.Context(), a, result, err))
		},
	}
	output.register(cmd)
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.parameters, "parameters", "", "report only what MELT's parameters `FILE` asks for")
	leftOver.register(cmd)
	cmd.Flags().BoolVar(&timings, "timings", false, "print how long each phase took")
	return cmd
}

// align waits for the partial result after --timeout, but not after an interrupt.
func (a *app) align(interrupt context.Context, sourcePath, targetPath string, flags *alignFlags, output *outputFlags) (*iliads.Result, error) {
	ctx, cancel := flags.timeout.start(interrupt)
	defer cancel()
	parameters, err := a.loadParameters(ctx, flags.parameters)
	if err != nil {
		return nil, err
	}
	source, target, opts, err := flags.load(ctx, a, sourcePath, targetPath)
	if err != nil {
		return nil, err
	}
	opts.OmitEvidence = !output.showsEvidence()
	opts.Overview = output.format == alignment.FormatHTML
	if output.format == alignment.FormatSameAs {
		opts.Kinds = []string{"individual"}
	}
	return abandoning(interrupt, func() (*iliads.Result, error) { return parameters.Align(ctx, source, target, opts) })
}

// deliver writes and sums up the result of a run that ended with err. What was found
// before --timeout is still written, even if that is nothing.
func (a *app) deliver(ctx context.Context, output *outputFlags, result *iliads.Result, err error) error {
	timedOut := errors.Is(err, context.DeadlineExceeded)
	if err != nil && !timedOut {
		return err
	}
	if result == nil {
		result = &iliads.Result{Notes: []string{"the time limit was reached before any pair was found"}}
	}
	if err := output.write(ctx, a, &result.Alignment); err != nil {
		return err
	}
	summary := tally(result.Correspondences)
	if !isStdout(output.path) {
		summary += ", written to " + output.path + " (" + string(output.format) + ")"
	}
	a.say("%s", summary)
	if result.SourceCoverage.Total+result.TargetCoverage.Total > 0 {
		a.say("coverage: %s, %s", coverageText(result.SourceCoverage, "source"), coverageText(result.TargetCoverage, "target"))
	}
	for _, note := range result.Notes {
		a.say("note: %s", note)
	}
	if timedOut {
		return statusIncomplete
	}
	return nil
}

// tally counts correspondences, as in "3 correspondences (2 classes, 1 property)".
func tally(cells []alignment.Correspondence) string {
	kinds, subsumptions := map[alignment.Kind]int{}, 0
	for i := range cells {
		kinds[cells[i].Source.Kind]++
		if r := cells[i].Relation; r == alignment.Narrower || r == alignment.Broader {
			subsumptions++
		}
	}
	var parts []string
	add := func(n int, noun string) {
		if n > 0 {
			parts = append(parts, plain.Count(n, noun))
		}
	}
	add(kinds[alignment.Class], "class")
	add(kinds[alignment.Concept], "concept")
	add(kinds[alignment.ObjectProperty]+kinds[alignment.DataProperty], "property")
	add(kinds[alignment.Individual], "individual")
	text := plain.Count(len(cells), "correspondence")
	if len(cells) > 0 && cells[0].Rank > 0 {
		text = plain.Count(len(cells), "candidate")
	}
	if len(parts) > 0 {
		text += " (" + strings.Join(parts, ", ") + ")"
	}
	if subsumptions > 0 {
		text += " with " + plain.Count(subsumptions, "subsumption")
	}
	return text
}
