// Package sources chooses and builds the scorers that a run's settings ask for.
package sources

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/similarity/internal/linkrule"
	"github.com/iliads/iliads/similarity/internal/meaning"
	"github.com/iliads/iliads/similarity/internal/records"
)

// Set is an evidence.Sources.
type Set struct {
	problem  *evidence.Problem
	settings config.Settings
	rule     *linkrule.Rule
	schema   schemaParts
	records  *records.Scorer
	meaning  *meaning.Scorer
	scorers  []evidence.Scorer
	notes    []string
}

// Build sets up the evidence of a profile. The rule may be nil.
func Build(ctx context.Context, p *evidence.Problem, settings config.Settings, rule evidence.Rule) (*Set, error) {
	r := &Set{problem: p, settings: settings}
	r.rule, _ = rule.(*linkrule.Rule)
	for _, source := range []func(context.Context) ([]evidence.Scorer, error){
		r.publishedScorers, r.schemaScorers, r.recordScorers, r.structureScorers, r.meaningScorers,
	} {
		scorers, err := source(ctx)
		if err != nil {
			return r, err
		}
		r.scorers = append(r.scorers, scorers...)
	}
	return r, nil
}

// Scorers returns the scorers.
func (r *Set) Scorers() []evidence.Scorer { return r.scorers }

// Notes says what a user should know.
func (r *Set) Notes() []string { return r.notes }
