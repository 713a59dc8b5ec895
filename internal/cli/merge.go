package cli

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) mergeCommand() *cobra.Command {
	var path, format string
	cmd := &cobra.Command{
		Use:   "merge SOURCE TARGET [ALIGNMENT]",
		Short: "Write the integrated ontology",
		Long: `Write one ontology with every axiom and annotation of both inputs, and each
correspondence as an axiom. Without ALIGNMENT the inputs are aligned first, with the
default settings.`,
		Example: `  iliads merge a.owl b.owl -o merged.owl
  iliads merge a.owl b.owl reviewed.sssom.tsv -o merged.ttl`,
		Args: arguments(2, 3),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case format == "" && extension(path) == ".ttl":
				format = "turtle"
			case format == "" && slices.Contains([]string{".nt", ".owx", ".ofn", ".omn", ".obo", ".jsonld", ".json"}, extension(path)):
				return usagef("%s: merge writes RDF/XML (.owl, .rdf) or Turtle (.ttl)", path)
			case format == "":
				format = "rdfxml"
			case format != "rdfxml" && format != "turtle":
				return usagef("format: %q is not one of rdfxml, turtle", format)
			}
			if err := checkOutput(path, args...); err != nil {
				return err
			}
			return a.merge(cmd.Context(), args, path, format)
		},
	}
	cmd.Flags().StringVarP(&path, "output", "o", "", "write to `FILE`, not to standard output")
	cmd.Flags().StringVar(&format, "format", "", "`FORMAT`: rdfxml or turtle (default: turtle if -o ends in .ttl)")
	choices(cmd, "format", "rdfxml", "turtle")
	return cmd
}

func (a *app) merge(ctx context.Context, args []string, path, format string) error {
	obtain := a.alignAnew
	if len(args) > 2 {
		obtain = a.loadChecked
	}
	source, target, cells, err := obtain(ctx, args)
	if err != nil {
		return err
	}
	err = a.write(ctx, path, func(w io.Writer) error { return iliads.Merge(ctx, w, source, target, cells, format) })
	if err != nil {
		return err
	}
	summary := "merged with " + tally(cells.Correspondences)
	if !isStdout(path) {
		summary += ", written to " + path + " (" + format + ")"
	}
	a.say("%s", summary)
	return nil
}

func (a *app) alignAnew(ctx context.Context, args []string) (source, target *iliads.Ontology, cells *alignment.Alignment, err error) {
	if source, target, err = a.loadPair(ctx, args[0], args[1]); err != nil {
		return nil, nil, nil, err
	}
	result, err := iliads.Align(ctx, source, target, iliads.Options{OmitEvidence: true, Warn: a.warn, Progress: a.progress})
	if err != nil {
		return nil, nil, nil, err
	}
	for _, note := range result.Notes {
		a.say("note: %s", note)
	}
	return source, target, &result.Alignment, nil
}

// loadChecked is loadAligned, with a warning if the result has conflicts.
func (a *app) loadChecked(ctx context.Context, args []string) (source, target *iliads.Ontology, cells *alignment.Alignment, err error) {
	if source, target, cells, err = a.loadAligned(ctx, args); err != nil || a.quiet {
		return source, target, cells, err
	}
	a.progress("reasoning", 0)
	report, err := iliads.Check(ctx, source, target, cells)
	if err != nil {
		return nil, nil, nil, err
	}
	if n := len(report.Conflicts); n > 0 {
		a.warn("the merged ontology has " + plain.Count(n, "conflict") +
			"; `iliads check` shows why, and `iliads repair` removes those that the alignment causes")
	}
	if len(cells.Complex) > 0 { // one of these may name a cell that OWL cannot state
		report.Notes = append(report.Notes, report.Undecided...)
	}
	for _, note := range report.Notes {
		a.say("note: %s", note)
	}
	return source, target, cells, nil
}
