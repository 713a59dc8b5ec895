package eval

import (
	"context"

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
	reference, err := alignment.Load(ctx, c.Reference, alignment.ReadOptions{Warn: func(message string) { tolerated = append(tolerated, message) }})
	if err == nil {
		var found Found
		found, err = align(ctx, c)
		report.Report = Compare(found, reference, s.Protocol)
		report.Notes = append(tolerated, report.Notes...)
	}
	if err != nil {
		report.Error = err.Error()
	}
	return report
}
