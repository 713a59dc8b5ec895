package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
)

type reviewFlags struct {
	alignFlags
	author, vet string
}

func (a *app) reviewCommand() *cobra.Command {
	var flags reviewFlags
	var listen listenFlags
	cmd := &cobra.Command{
		Use:   "review SOURCE TARGET --decisions FILE",
		Short: "Confirm and reject pairs in a browser",
		Long: `Review serves a page on which you confirm and reject pairs, and prints its address.
Each decision is saved at once and improves the remaining suggestions. Ctrl-C stops
the server; run the same command to go on.`,
		Example: `  iliads review a.owl b.owl --decisions a-b.sssom.tsv
  iliads review a.owl b.owl --decisions a-b.sssom.tsv --vet theirs.rdf --author "Ana Ruiz"`,
		Args: arguments(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if isStdout(flags.decisions) {
				return usagef("review needs --decisions FILE, where it keeps your decisions")
			}
			if err := checkOutput(flags.decisions, slices.Concat(args, flags.background, []string{flags.config, flags.vet})...); err != nil {
				return err
			}
			server, err := listen.open(cmd.Context())
			if err != nil {
				return err
			}
			defer server.Close()
			review, err := a.openReview(cmd.Context(), args[0], args[1], flags)
			if err != nil {
				return err
			}
			defer review.Close()
			a.endProgress()
			a.say("Open this address in a browser. Decisions are saved in %s; Ctrl-C stops.", flags.decisions)
			fmt.Fprintln(a.stdout, server.URL()+review.Path())
			return server.Serve(cmd.Context(), review)
		},
	}
	listen.register(cmd, "127.0.0.1:0")
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.author, "author", "", "save this `ID` with each decision: an ORCID, another IRI or a name")
	cmd.Flags().StringVar(&flags.vet, "vet", "", "review this `ALIGNMENT` in place of iliads's own, the doubtful pairs first")
	cmd.Flags().Lookup("decisions").Usage = "keep decisions in this SSSOM `FILE`, which is created if need be"
	cmd.Flags().Lookup("timeout").Usage = "give up if the first alignment takes longer than this, such as 30s"
	return cmd
}

func (a *app) openReview(ctx context.Context, sourcePath, targetPath string, flags reviewFlags) (*iliads.Review, error) {
	ctx, cancel := flags.timeout.start(ctx)
	defer cancel()
	file := flags.decisions
	flags.decisions = "" // the review reads it, and goes on reading it
	source, target, opts, err := flags.load(ctx, a, sourcePath, targetPath)
	if err != nil {
		return nil, err
	}
	review := iliads.ReviewOptions{Options: opts, Author: flags.author, VetName: filepath.Base(flags.vet)}
	if flags.vet != "" {
		if review.Vet, err = a.loadAlignment(ctx, flags.vet); err != nil {
			return nil, err
		}
	}
	return iliads.OpenReview(ctx, source, target, file, review)
}
