package cli

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/input"
)

// evalFlags holds the flags of both forms of eval.
type evalFlags struct {
	alignFlags
	suite, source, target string
	split, json, errors   bool
	review                uint16
}

func (a *app) evalCommand() *cobra.Command {
	var f evalFlags
	cmd := &cobra.Command{
		Use:   "eval {ALIGNMENT REFERENCE | --suite PATH}",
		Short: "Score an alignment against a reference, or run and score a benchmark",
		Long: `Score an alignment against a reference, each in any format. With --suite, align and
score every case of a tasks.tsv, of its folder or of a MELT local track; align's
flags then apply, and --timeout holds for each case.`,
		Example: `  iliads eval alignment.rdf reference.rdf --errors
  iliads eval --suite tracks/conference --json`,
		Args: func(cmd *cobra.Command, args []string) error {
			if f.suite != "" {
				return arguments(0)(cmd, args)
			}
			return arguments(2)(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.check(); err != nil {
				return err
			}
			if f.suite != "" {
				return a.evalSuite(cmd.Context(), &f)
			}
			return a.evalAlignment(cmd.Context(), args[0], args[1], &f)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&f.split, "split", false, "count an equivalence as two subsumptions")
	flags.BoolVar(&f.json, "json", false, "print JSON")
	flags.BoolVar(&f.errors, "errors", false, "list the wrong and the missed pairs")
	flags.StringVar(&f.source, "source", "", "the alignment's source `ONTOLOGY`, to count by kind and to check IRIs")
	flags.StringVar(&f.target, "target", "", "the alignment's target `ONTOLOGY`")
	flags.StringVar(&f.suite, "suite", "", "run the benchmark at `PATH`")
	flags.Uint16Var(&f.review, "review", 0, "play a reviewer who answers `N` questions a case from its reference")
	f.register(cmd)
	return cmd
}

// check refuses a flag that belongs to the other form of the command.
func (f *evalFlags) check() (err error) {
	if f.suite != "" && f.source+f.target != "" {
		return usagef("a suite names its own ontologies: leave out --source and --target")
	}
	if (f.source == "") != (f.target == "") {
		return usagef("--source and --target go together")
	}
	f.cmd.Flags().Visit(func(flag *pflag.Flag) {
		if f.suite == "" && !slices.Contains([]string{"split", "json", "errors", "source", "target", "quiet"}, flag.Name) {
			err = usagef("--%s needs --suite", flag.Name)
		}
	})
	return err
}

func (a *app) evalAlignment(ctx context.Context, alignmentPath, referencePath string, f *evalFlags) (err error) {
	var found eval.Found
	if found.Alignment, err = a.loadAlignment(ctx, alignmentPath); err != nil {
		return err
	}
	reference, err := a.loadAlignment(ctx, referencePath)
	if err != nil {
		return err
	}
	if f.source != "" {
		if found.Source, found.Target, err = a.loadPair(ctx, f.source, f.target); err != nil {
			return err
		}
	}
	protocol := a.protocolOf(referencePath)
	if f.split {
		protocol.Relations = eval.Split
	}
	report, err := abandoning(ctx, func() (eval.Report, error) { return eval.Compare(found, reference, protocol), nil })
	if err != nil {
		return err
	}
	f.trim(&report)
	for _, note := range report.Notes {
		a.warn(note)
	}
	if f.json {
		return a.writeJSON(ctx, report)
	}
	return a.write(ctx, "", func(w io.Writer) error { return printReport(w, report) })
}

// protocolOf returns the protocol of the suite that lists a reference, if one stands
// in its folder or just above, so that a case scores alone as it does in its suite.
func (a *app) protocolOf(reference string) eval.Protocol {
	const levels = 3
	path, _ := input.Path(reference) // it has been read already
	folder := filepath.Dir(path)
	for range levels {
		suite, err := eval.LoadSuite(filepath.Join(folder, "tasks.tsv"))
		if err == nil && slices.ContainsFunc(suite.Cases, func(c eval.Case) bool { return sameFile(c.Reference, path) }) {
			a.say("scored by the protocol of the suite in %s", folder)
			return suite.Protocol
		}
		folder = filepath.Join(folder, "..")
	}
	return eval.Protocol{}
}

// trim drops the lists of pairs, unless they were asked for.
func (f *evalFlags) trim(report *eval.Report) {
	if !f.errors {
		report.WrongPairs, report.MissedPairs = nil, nil
	}
}

func (a *app) evalSuite(ctx context.Context, f *evalFlags) error {
	opts, err := f.options(ctx, a)
	if err != nil {
		return err
	}
	opts.OmitEvidence, opts.Progress, opts.Warn = true, nil, nil
	suite, err := eval.LoadSuite(f.suite)
	if err != nil {
		return err
	}
	if f.split {
		suite.Protocol.Relations = eval.Split
	}
	align, reviews := alignCase, (*reviewTally)(nil)
	if f.cmd.Flags().Changed("review") {
		reviews = &reviewTally{Questions: int(f.review), protocol: suite.Protocol}
		align = reviews.reviewCase
	}
	var done, timedOut atomic.Int64
	a.progress("cases done", 0)
	report, err := suite.Run(ctx, func(ctx context.Context, c eval.Case) (eval.Found, error) {
		ctx, cancel := f.timeout.start(ctx)
		defer cancel()
		found, err := align(ctx, c, opts)
		a.progress("cases done", int(done.Add(1)))
		if errors.Is(err, context.DeadlineExceeded) {
			timedOut.Add(1)
			err = errors.New("the time limit was reached")
		}
		return found, err
	})
	if err != nil {
		return err
	}
	if err := a.writeSuiteReport(ctx, report, reviews, f); err != nil {
		return err
	}
	switch {
	case report.Failed > int(timedOut.Load()):
		return statusBadInput
	case report.Failed > 0:
		return statusIncomplete
	}
	return nil
}

func alignCase(ctx context.Context, c eval.Case, opts iliads.Options) (eval.Found, error) {
	source, target, err := iliads.LoadPair(ctx, c.Source, c.Target, iliads.LoadOptions{})
	if err != nil {
		return eval.Found{}, err
	}
	return alignFound(ctx, source, target, opts)
}

func alignFound(ctx context.Context, source, target *iliads.Ontology, opts iliads.Options) (eval.Found, error) {
	result, err := iliads.Align(ctx, source, target, opts)
	if result == nil {
		return eval.Found{Source: source, Target: target}, err
	}
	return eval.Found{Alignment: &result.Alignment, Source: source, Target: target}, err
}

func (a *app) writeSuiteReport(ctx context.Context, report *eval.SuiteReport, reviews *reviewTally, f *evalFlags) error {
	for i := range report.Cases {
		c := &report.Cases[i]
		f.trim(&c.Report)
		for _, note := range c.Notes {
			a.warn(c.Name + ": " + note)
		}
	}
	if report.Failed > 0 {
		defer a.say("%d of %d cases failed", report.Failed, len(report.Cases))
	}
	if f.json {
		return a.writeJSON(ctx, struct {
			*eval.SuiteReport
			Review *reviewTally `json:"review,omitempty"`
		}{report, reviews})
	}
	return a.write(ctx, "", func(w io.Writer) error {
		if err := printSuiteReport(w, report); err != nil || reviews == nil {
			return err
		}
		return reviews.print(w, report.Micro)
	})
}
