package cli

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/input"
)

// evalFlags holds the flags of both forms of eval.
type evalFlags struct {
	alignFlags
	suite, source, target string
	split, json, errors   bool
	review                uint16
	curve                 bool
	plot                  string
	atLeast               float64
	equivalent            []string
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
  iliads eval --suite benchmarks/tasks.tsv --json`,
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
			if err := checkOutput(f.plot, append(args, f.source, f.target)...); err != nil {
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
	flags.Float64Var(&f.atLeast, "at-least", 0, "exit 1 unless F1 reaches this `F1`")
	flags.BoolVar(&f.curve, "curve", false, "also print the scores at each threshold")
	flags.StringVar(&f.plot, "plot", "", "draw precision against recall in an SVG `FILE`")
	flags.StringSliceVar(&f.equivalent, "equivalent", nil, "count this `LIST` of predicates, such as skos:closeMatch, as =")
	f.register(cmd)
	flags.Lookup("threshold").Usage = "score the pairs from confidence `X`; with --suite, align at that threshold"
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
	for name, x := range map[string]float64{"threshold": f.threshold, "at-least": f.atLeast} {
		if inRange := x >= 0 && x <= 1; !inRange {
			return usagef("%s: %v is not between 0 and 1", name, x)
		}
	}
	if f.plot == "-" {
		return usagef("--plot needs a file, since the report goes to standard output")
	}
	f.cmd.Flags().Visit(func(flag *pflag.Flag) {
		if f.suite == "" && !slices.Contains([]string{"split", "json", "errors", "source", "target", "quiet", "progress",
			"at-least", "threshold", "curve", "plot", "equivalent"}, flag.Name) && !isReadingFlag(flag.Name) {
			err = usagef("--%s needs --suite", flag.Name)
		}
	})
	return err
}

func (a *app) evalAlignment(ctx context.Context, alignmentPath, referencePath string, f *evalFlags) (err error) {
	var found eval.Found
	var reference *alignment.Alignment
	if f.source != "" {
		if found.Source, found.Target, err = a.loadPair(ctx, f.source, f.target); err != nil {
			return err
		}
	}
	if found.Alignment, reference, err = a.loadBoth(ctx, alignmentPath, referencePath); err != nil {
		return err
	}
	found.Alignment.Correspondences = slices.DeleteFunc(found.Alignment.Correspondences, func(c alignment.Correspondence) bool { return c.Confidence < f.threshold })
	listed, protocol := a.caseOf(referencePath)
	if protocol.Equivalent = f.equivalent; listed != nil && f.source == "" {
		if source, target, err := iliads.LoadPair(ctx, listed.Source, listed.Target, iliads.LoadOptions{}); err == nil {
			found.Source, found.Target = source, target // without them only the kinds are lost
		}
	}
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
	curve := report.Curve()
	if f.json {
		err = a.writeJSON(ctx, struct {
			eval.Report
			Curve []eval.Point `json:"curve,omitempty"`
		}{report, f.shown(curve)})
	} else {
		err = a.write(ctx, "", func(w io.Writer) error {
			return cmp.Or(printReport(w, report), printTables(w, curveRows(f.shown(curve))))
		})
	}
	if err != nil {
		return err
	}
	return a.conclude(ctx, f, report.Score, curve)
}

// caseOf finds the case that has a reference, in a suite in its folder or just above,
// so that the case scores alone as it does in its suite. It returns nil if there is none.
func (a *app) caseOf(reference string) (*eval.Case, eval.Protocol) {
	const levels = 3
	path, _ := input.Path(reference) // it has been read already
	folder := filepath.Dir(path)
	for range levels {
		if suite, err := eval.LoadSuite(filepath.Join(folder, "tasks.tsv")); err == nil {
			if i := slices.IndexFunc(suite.Cases, func(c eval.Case) bool { return sameFile(c.Reference, path) }); i >= 0 {
				a.say("scored as the case %s of the suite in %s", suite.Cases[i].Name, folder)
				return &suite.Cases[i], suite.Protocol
			}
		}
		folder = filepath.Join(folder, "..")
	}
	return nil, eval.Protocol{}
}

// trim drops the lists of pairs, unless they were asked for.
func (f *evalFlags) trim(report *eval.Report) {
	if !f.errors {
		report.WrongPairs, report.MissedPairs = nil, nil
	}
}
