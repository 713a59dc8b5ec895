package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/tune"
)

type tuneFlags struct {
	alignFlags
	suite, output string
	perPair       bool
}

func (a *app) tuneCommand() *cobra.Command {
	var f tuneFlags
	cmd := &cobra.Command{
		Use:   "tune --suite PATH -o CONFIG",
		Short: "Search for the weights and thresholds that suit a benchmark",
		Long: `Search for the weights and thresholds that give the best F1 on a benchmark, in steps of
0.05, and write them for --config. The search starts from the settings that align's
flags give. Trust the cross-validated figure, not the fitted one.`,
		Example: `  iliads tune --suite tracks/foam --profile iliads -o tuned.yaml
  iliads align a.owl b.owl --config tuned.yaml`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if f.suite == "" || isStdout(f.output) {
				return usagef("tune needs --suite PATH and -o FILE")
			}
			return a.tune(cmd.Context(), &f)
		},
	}
	cmd.Flags().StringVar(&f.suite, "suite", "", "`PATH` of a tasks.tsv, its folder, or a MELT local track")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write the settings to `FILE`")
	cmd.Flags().BoolVar(&f.perPair, "per-pair", false, "also tune each case alone: -o tuned.yaml adds tuned.CASE.yaml")
	f.register(cmd)
	return cmd
}

// tuned is a search with the file that its result goes to.
type tuned struct {
	name, path string
	cases      []tune.Case
	*tune.Result
}

func (a *app) tune(ctx context.Context, f *tuneFlags) error {
	limited, cancel := f.timeout.start(ctx)
	defer cancel()
	searches, err := a.search(limited, f)
	timedOut := errors.Is(err, context.DeadlineExceeded) && len(searches) > 0
	if err != nil && !timedOut {
		return err
	}
	for _, s := range searches {
		data, err := s.Settings.Marshal()
		if err != nil {
			return err
		}
		if err := a.write(ctx, s.path, func(w io.Writer) error { _, err := w.Write(data); return err }); err != nil {
			return err
		}
	}
	if err := a.write(ctx, "", func(w io.Writer) error { return printTables(w, tunedRows(searches), parameterRows(searches[0])) }); err != nil {
		return err
	}
	if all := searches[0]; all.Folds > 0 && all.Validated.F1 <= all.Start.F1 {
		a.say("note: on data that it had not seen, the search did no better than the settings it started from")
	}
	if timedOut {
		a.say("note: the time limit ended the search; these are the best settings so far")
		return statusIncomplete
	}
	return nil
}

// search returns the searches that have a result, also beside an error.
func (a *app) search(ctx context.Context, f *tuneFlags) (done []tuned, err error) {
	opts, err := f.options(ctx, a)
	if err != nil {
		return nil, err
	}
	start, err := f.settings()
	if err != nil {
		return nil, err
	}
	suite, err := eval.LoadSuite(f.suite)
	if err != nil {
		return nil, err
	}
	inputs := []string{f.suite, f.decisions}
	for _, c := range suite.Cases {
		inputs = append(inputs, c.Source, c.Target, c.Reference)
	}
	if err := checkOutput(f.output, inputs...); err != nil {
		return nil, err
	}
	cases, err := a.loadCases(ctx, suite, opts)
	if err != nil {
		return nil, err
	}
	for _, s := range f.searches(cases) {
		progress := func(tried int) { a.progress("tuning "+s.name+", settings tried", tried) }
		if s.Result, err = tune.Search(ctx, tune.Problem{Cases: s.cases, Protocol: suite.Protocol, Progress: progress}, start); s.Result != nil {
			done = append(done, s)
		}
		if err != nil {
			break
		}
	}
	return done, err
}

func (f *tuneFlags) searches(cases []tune.Case) []tuned {
	searches := []tuned{{name: "all", path: f.output, cases: cases}}
	if f.perPair {
		ending := filepath.Ext(f.output)
		for i, c := range cases {
			path := strings.TrimSuffix(f.output, ending) + "." + url.PathEscape(c.Name) + ending
			searches = append(searches, tuned{name: c.Name, path: path, cases: cases[i : i+1]})
		}
	}
	return searches
}

// loadCases reads the files of a suite, once for the whole search.
func (a *app) loadCases(ctx context.Context, suite *eval.Suite, opts iliads.Options) (cases []tune.Case, err error) {
	for _, c := range suite.Cases {
		if c.Reference == "" {
			a.warn(c.Name + ": it has no reference, and is left out")
			continue
		}
		source, target, err := a.loadPair(ctx, c.Source, c.Target)
		if err != nil {
			return nil, err
		}
		reference, err := a.loadAlignment(ctx, c.Reference)
		if err != nil {
			return nil, err
		}
		for _, note := range eval.Compare(eval.Found{Source: source, Target: target}, reference, suite.Protocol).Notes {
			a.warn(c.Name + ": " + note)
		}
		cases = append(cases, tune.Case{Name: c.Name, Reference: reference, Align: alignerWith(source, target, opts)})
	}
	return cases, nil
}

// alignerWith returns a function that aligns a pair by the settings it is given, which
// already hold those of the flags.
func alignerWith(source, target *iliads.Ontology, opts iliads.Options) func(context.Context, config.Settings) (eval.Found, error) {
	opts.Threshold, opts.OmitEvidence, opts.Progress, opts.Warn = nil, true, nil, nil
	return func(ctx context.Context, s config.Settings) (eval.Found, error) {
		data, err := s.Marshal()
		if err != nil {
			return eval.Found{}, err
		}
		opts := opts
		if opts.Config, err = iliads.ParseConfig(data, "tuned settings"); err != nil {
			return eval.Found{}, err
		}
		return alignFound(ctx, source, target, opts)
	}
}

func tunedRows(searches []tuned) [][]string {
	rows := [][]string{{"CASES", "F1 AT START", "FITTED", "CROSS-VALIDATED", "FILE"}}
	for _, s := range searches {
		validated := "not finished"
		if s.Folds > 0 {
			validated = fmt.Sprintf("%s (%d folds)", figure(s.Validated.F1), s.Folds)
		}
		rows = append(rows, []string{s.name, figure(s.Start.F1), figure(s.Fitted.F1), validated, s.path})
	}
	return rows
}

func parameterRows(s tuned) [][]string {
	rows := [][]string{{"PARAMETER", "VALUE"}}
	for _, p := range s.Settings.Parameters() {
		rows = append(rows, []string{p.Key, fmt.Sprintf("%.2f", *p.Value)})
	}
	return rows
}
