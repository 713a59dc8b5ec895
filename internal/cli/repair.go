package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) repairCommand() *cobra.Command {
	var output outputFlags
	var limit timeout
	cmd := &cobra.Command{
		Use:   "repair SOURCE TARGET ALIGNMENT",
		Short: "Make any matcher's alignment coherent, losing little",
		Long: `Remove correspondences of little confidence until the alignment causes no conflict.
None of those removed could be put back. Standard error lists each with its reason.`,
		Example: "  iliads repair a.owl b.owl theirs.rdf -o coherent.rdf",
		Args:    arguments(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := output.prepare(a, args...); err != nil {
				return err
			}
			result, err := a.repair(cmd.Context(), args, limit)
			if err != nil {
				return err
			}
			a.noteLostWork(&output, &result.Alignment)
			return a.deliver(cmd.Context(), &output, result, nil)
		},
	}
	output.register(cmd)
	limit.register(cmd, "give up after this long, and write nothing")
	return cmd
}

func (a *app) repair(ctx context.Context, args []string, limit timeout) (*iliads.Result, error) {
	ctx, cancel := limit.start(ctx)
	defer cancel()
	source, target, cells, err := a.loadAligned(ctx, args)
	if err != nil {
		return nil, err
	}
	a.progress("reasoning", 0)
	result, removals, err := iliads.Repair(ctx, source, target, cells)
	if err != nil {
		return nil, err
	}
	for _, r := range removals {
		a.say("removed %s %s %s (%.2f): %s", r.Source.Name(), r.Relation, r.Target.Name(), r.Confidence, r.Conflict.Summary)
		for _, axiom := range r.Conflict.Axioms {
			a.say("  %s", axiom)
		}
	}
	a.say("removed %d of %s", len(removals), plain.Count(len(cells.Correspondences)+len(cells.Complex), "correspondence"))
	return result, nil
}
