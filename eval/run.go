package eval

import (
	"context"
	"path/filepath"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/parallel"
)

// Aligner aligns the ontologies of a case. It is called for several cases at once.
// What it returns beside an error, such as a partial result, is still scored.
type Aligner func(ctx context.Context, c Case) (Found, error)

// CaseReport is the result of one case.
type CaseReport struct {
	Name string `json:"case"`
	Report
	// Error says why the case failed, if it did.
	Error string `json:"error,omitempty"`
}

// SuiteReport is the result of a suite.
type SuiteReport struct {
	// Cases is in the suite's order.
	Cases []CaseReport `json:"cases"`
	// Micro is the score of the summed counts. Macro is the mean of the cases'
	// measures, without the cases in which nothing was counted.
	Micro Score    `json:"micro"`
	Macro Measures `json:"macro"`
	Breakdown
	Failed int `json:"failed"`
}

// Run aligns and scores the cases, on all cores. A case that fails is reported and
// counts as an empty alignment; the only error is that of the context.
func (s *Suite) Run(ctx context.Context, align Aligner) (*SuiteReport, error) {
	report := &SuiteReport{Cases: make([]CaseReport, len(s.Cases)), Breakdown: newBreakdown()}
	err := parallel.Blocks(ctx, len(s.Cases), 1, func(_, i, _ int) {
		report.Cases[i] = s.run(ctx, s.Cases[i], align)
	})
	if err != nil {
		return nil, err
	}
	var sum Measures
	counted := 0
	for _, c := range report.Cases {
		report.Micro = report.Micro.Add(c.Score)
		report.merge(c.Breakdown)
		if c.Error != "" {
			report.Failed++
		}
		if c.Score != (Score{}) {
			sum = Measures{sum.Precision + c.Precision, sum.Recall + c.Recall, sum.F1 + c.F1, sum.Accuracy + c.Accuracy}
			counted++
		}
	}
	n := float64(max(counted, 1))
	report.Macro = Measures{sum.Precision / n, sum.Recall / n, sum.F1 / n, sum.Accuracy / n}
	return report, nil
}

func (s *Suite) run(ctx context.Context, c Case, align Aligner) CaseReport {
	report := CaseReport{Name: c.Name, Report: Report{Breakdown: newBreakdown()}}
	if c.Reference == "" {
		report.Notes = []string{"it has no reference, and was not run"}
		return report
	}
	var tolerated []string
	opts := alignment.ReadOptions{Warn: func(message string) { tolerated = append(tolerated, message) }}
	found, failure := align(ctx, c)
	opts.Source, _ = found.Source.(alignment.Input) // a reference for tables names their rows by their ids
	opts.Target, _ = found.Target.(alignment.Input)
	reference, err := alignment.Load(ctx, c.Reference, opts)
	if err == nil {
		err = exclude(ctx, reference, filepath.Join(filepath.Dir(c.Reference), "evaluationexclusion.rdf"), opts)
	}
	if err == nil {
		report.Report, err = Compare(found, reference, s.Protocol), failure
		report.Notes = append(tolerated, report.Notes...)
	}
	if err != nil {
		report.Error = err.Error()
	}
	return report
}

// exclude marks as unknown the pairs of the file, if there is one, in which MELT lists those that are neither right nor wrong.
func exclude(ctx context.Context, reference *alignment.Alignment, path string, opts alignment.ReadOptions) error {
	if !exists(path) {
		return nil
	}
	excluded, err := alignment.Load(ctx, path, opts)
	if err != nil {
		return err
	}
	pairs := map[[2]string]bool{}
	for _, c := range excluded.Correspondences {
		pairs[[2]string{c.Source.IRI, c.Target.IRI}] = true
	}
	reference.Correspondences = append(reference.Correspondences, excluded.Correspondences...)
	for i, c := range reference.Correspondences {
		if pairs[[2]string{c.Source.IRI, c.Target.IRI}] {
			reference.Correspondences[i].Relation = alignment.Unknown
		}
	}
	return nil
}
