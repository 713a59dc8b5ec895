package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"sync/atomic"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/melt"
)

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
	if suite.Protocol.Equivalent = f.equivalent; f.split {
		suite.Protocol.Relations = eval.Split
	}
	align, reviews := a.alignCase, (*reviewTally)(nil)
	if f.cmd.Flags().Changed("review") {
		reviews = &reviewTally{Questions: int(f.review), protocol: suite.Protocol}
		align = reviews.reviewCase
	}
	var done, timedOut atomic.Int64
	a.progressOf("cases done", 0, len(suite.Cases))
	report, err := suite.Run(ctx, func(ctx context.Context, c eval.Case) (eval.Found, error) {
		ctx, cancel := f.timeout.start(ctx)
		defer cancel()
		found, err := align(ctx, c, opts)
		a.progressOf("cases done", int(done.Add(1)), len(suite.Cases))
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
	return a.conclude(ctx, f, report.Micro, report.Curve())
}

func (a *app) alignCase(ctx context.Context, c eval.Case, opts iliads.Options) (eval.Found, error) {
	parameters, err := melt.LocalCase(ctx, c.Source, &opts)
	if err != nil {
		return eval.Found{}, err
	}
	sourceOpts, targetOpts := a.sideOptions(0), a.sideOptions(1)
	sourceOpts.Warn, targetOpts.Warn = nil, nil
	source, target, err := iliads.LoadEach(ctx, c.Source, c.Target, sourceOpts, targetOpts)
	if err != nil {
		return eval.Found{}, err
	}
	found, err := alignFound(ctx, source, target, opts)
	if found.Alignment != nil {
		parameters.Apply(found.Alignment, source, target)
	}
	return found, err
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
			Curve  []eval.Point `json:"curve,omitempty"`
		}{report, reviews, f.shown(report.Curve())})
	}
	return a.write(ctx, "", func(w io.Writer) error {
		if err := cmp.Or(printSuiteReport(w, report), printTables(w, curveRows(f.shown(report.Curve())))); err != nil || reviews == nil {
			return err
		}
		return reviews.print(w, report.Micro)
	})
}
