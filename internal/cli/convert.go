package cli

import (
	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
)

func (a *app) convertCommand() *cobra.Command {
	var output outputFlags
	cmd := &cobra.Command{
		Use:     "convert ALIGNMENT",
		Short:   "Write an alignment in another format",
		Example: "  iliads convert a-b.rdf -o a-b.sssom.tsv",
		Args:    arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := output.prepare(a, args...); err != nil {
				return err
			}
			cells, err := a.loadAlignment(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			a.noteLostWork(&output, cells)
			return a.deliver(cmd.Context(), &output, &iliads.Result{Alignment: *cells}, nil)
		},
	}
	output.register(cmd)
	return cmd
}
