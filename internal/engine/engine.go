// Package engine is the pipeline of one alignment: it sets up the scorers of a
// profile, runs the clustering loop under the reasoner's guard, adds subsumptions,
// and puts the result in the user's terms.
package engine

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/cluster"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/similarity"
)

// Options says how to align. Settings must come from package config.
type Options struct {
	Settings config.Settings
	Report   Report
	// Decisions holds a person's confirmed and rejected pairs. It may be nil.
	Decisions  *alignment.Alignment
	Background []*owl.Ontology
	Rule       evidence.Rule
	// OneToOne allows each entity at most one equivalent.
	OneToOne bool
	// Model names a sentence-embedding model, or is empty.
	Model string
	// Fitted replaces the default weights of classes and properties, while they are fitted.
	Fitted []float64
	// Scorers returns further sources of evidence, whose terms join the sum. It may be nil.
	Scorers func(*evidence.Problem) []evidence.Scorer
	// Progress hears of the start of each phase, and of counts within it. It may be nil.
	Progress func(phase string, done int)
	// Warn hears of what the user should know. It may be nil.
	Warn func(message string)
}

// Report says what the alignment holds. The zero value is everything but the
// entailed pairs. What is left out is still evidence.
type Report struct {
	NoClasses, NoProperties, NoIndividuals bool
	NoEquivalences, NoSubsumptions         bool
	Entailed                               bool
	// NoEvidence leaves out the reasons, to save their time and memory.
	NoEvidence bool
	// Scopes, NoImported, Candidates and Unmatched are the options of the same names in package iliads.
	Scopes                [2][]string
	NoImported, Unmatched bool
	Candidates            int
}

// run is the state of one alignment. Its sides are in the engine's own order.
type run struct {
	Options
	problem *evidence.Problem
	sources evidence.Sources
	guard   reasoning.Guard
	scorers []evidence.Scorer
	loop    clustering.Loop
	// entailed holds the subsumptions that follow from the accepted pairs.
	entailed []evidence.Offer
	decided  decided
	scope    scope
	notes    []string
}

// Run aligns two ontologies. If the context ends first, it returns the coherent
// part that was found, marked Partial, together with the context's error.
func Run(ctx context.Context, source, target *owl.Ontology, opts Options) (*Outcome, error) {
	if err := opts.Settings.Validate(); err != nil {
		return nil, err
	}
	r := newRun(source, target, opts)
	if err := r.settleScope(); err != nil {
		return nil, err
	}
	for _, phase := range []struct {
		name string
		do   func(context.Context) error
	}{
		{"indexing", r.prepare},
		{"clustering", r.cluster},
		{"subsumptions", r.subsume},
	} {
		r.Progress(phase.name, 0)
		if err := phase.do(ctx); ctx.Err() != nil {
			break
		} else if err != nil {
			return nil, err
		}
	}
	r.Progress("reporting", 0)
	return r.outcome(ctx)
}

func newRun(source, target *owl.Ontology, opts Options) *run {
	if opts.Progress == nil {
		opts.Progress = func(string, int) {}
	}
	if opts.Warn == nil {
		opts.Warn = func(string) {}
	}
	p := &evidence.Problem{
		Sides: [2]*owl.Ontology{source, target}, Swapped: comesFirst(target, source),
		Background: opts.Background, Off: map[string]bool{},
		Weights: &opts.Settings.Weights, Threshold: opts.Settings.Threshold, Seed: opts.Settings.Seed,
		InferenceSteps: opts.Settings.InferenceSteps, OneToOne: opts.OneToOne, Fitted: opts.Fitted,
		Model: opts.Model, Progress: opts.Progress,
	}
	if p.Swapped {
		slices.Reverse(p.Sides[:])
	}
	for _, name := range opts.Settings.Off {
		p.Off[name] = true
	}
	r := &run{Options: opts, problem: p}
	p.Rejected = r.rejectedPairs()
	return r
}

// prepare builds the guard and, at the same time, the scorers.
func (r *run) prepare(ctx context.Context) error {
	var both errgroup.Group
	both.Go(func() (err error) {
		r.guard, err = newGuard(ctx, r.problem)
		return err
	})
	both.Go(func() (err error) {
		r.sources, err = sealed.Open(similarity.Parts()).Build(ctx, r.problem, r.Settings, r.Rule)
		if r.scorers = r.sources.Scorers(); r.Scorers != nil {
			r.scorers = append(r.scorers, r.Scorers(r.problem)...)
		}
		return err
	})
	return both.Wait()
}

func (r *run) cluster(ctx context.Context) error {
	s := r.Settings
	r.loop = sealed.Open(cluster.Parts()).NewLoop(r.problem.Sides, r.scorers, r.guard, clustering.Settings{
		Threshold: s.Threshold, Policy: s.ClusterPolicy, Linkage: s.Linkage,
		Inference: reasoning.Settings{Steps: s.InferenceSteps, Policy: s.AxiomPolicy, Seed: s.Seed},
		Published: s.Profile != config.Auto, OneToOne: r.OneToOne,
		Progress: func(_, merges int) { r.Progress("clustering", merges) },
	})
	r.applyDecisions()
	if err := r.loop.Run(ctx); err != nil {
		return err
	}
	return r.breakTies(ctx)
}
