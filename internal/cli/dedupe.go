package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
)

// dedupeFlags holds the flags of the dedupe command.
type dedupeFlags struct {
	output  outputFlags
	timeout timeout
}

func (a *app) dedupeCommand() *cobra.Command {
	var f dedupeFlags
	cmd := &cobra.Command{
		Use:   "dedupe FILE",
		Short: "Find the records of one input that are duplicates of each other",
		Example: `  iliads dedupe customers.csv -o duplicates.csv
  iliads dedupe citations.ttl --format sameas`,
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.output.prepare(a, args...); err != nil {
				return err
			}
			result, err := a.dedupe(cmd.Context(), args[0], &f)
			return a.deliver(cmd.Context(), &f.output, result, err)
		},
	}
	cmd.Flags().SortFlags = false
	f.output.register(cmd)
	f.timeout.register(cmd, "stop after this long, such as 30s, and keep what was found")
	return cmd
}

func (a *app) dedupe(ctx context.Context, path string, f *dedupeFlags) (*iliads.Result, error) {
	ctx, cancel := f.timeout.start(ctx)
	defer cancel()
	input, err := a.load(ctx, path)
	if err != nil {
		return nil, err
	}
	return iliads.Dedupe(ctx, input, iliads.DedupeOptions{OmitEvidence: !f.output.showsEvidence(), Progress: a.progress})
}
