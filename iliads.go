// Package iliads aligns OWL ontologies. Given two, it finds the classes, properties
// and individuals that are the same or subsume one another, and returns an alignment
// that is logically consistent and says why each pair is in it.
//
// [Load] reads an ontology in any supported syntax and [Align] aligns two; the zero
// [Options] suit most inputs. Package alignment reads and writes the result, and
// package eval scores it against a reference. Package owl looks into an ontology or
// builds one, similarity takes evidence of your own, cluster runs the loop on that alone,
// and reasoner says what an ontology entails.
//
// The same inputs give the same result on any number of cores, and swapping them
// only mirrors it. No function prints, exits or uses the network, and all are safe
// for concurrent use.
package iliads

import (
	"context"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/engine"
)

// Result is an alignment with what is known of its making.
type Result struct {
	// Alignment holds the correspondences, sorted by source and then by target.
	alignment.Alignment
	// Notes holds what a user should know, a sentence each: why the result is empty,
	// which conflicts an input already had, what the reasoner could not decide.
	Notes []string
	// Partial says that the context ended the run early.
	Partial bool
	// SourceCoverage and TargetCoverage say how much of each input has a partner. Only [Align] sets them.
	SourceCoverage, TargetCoverage Coverage
	// Unmatched is filled if [Options.Unmatched] is set: the source's entities, then the target's.
	Unmatched []Unmatched

	// These are the run, which Explain asks. They are nil unless it was asked for.
	outcome        *engine.Outcome
	source, target *Ontology
}

// Align aligns two ontologies. If the context ends first, it returns the coherent
// part found so far, marked Partial, together with the context's error.
func Align(ctx context.Context, source, target *Ontology, opts Options) (*Result, error) {
	source, target, err := apart(source, target)
	if err != nil {
		return nil, err
	}
	outcome, err := run(ctx, source, target, opts)
	if outcome == nil {
		return nil, err
	}
	if opts.Overview && !outcome.Partial {
		outcome.Alignment.Overview = outcome.Overview()
	}
	result := &Result{Alignment: outcome.Alignment, Notes: outcome.Notes, Partial: outcome.Partial}
	if result.cover(outcome); opts.Explainable && !outcome.Partial {
		result.outcome, result.source, result.target = outcome, source, target
	}
	return result, err
}

func run(ctx context.Context, source, target *Ontology, opts Options) (*engine.Outcome, error) {
	if err := loaded(source, target); err != nil {
		return nil, err
	}
	resolved, err := opts.resolve(ctx)
	if err != nil {
		return nil, err
	}
	return engine.Run(ctx, source.model, target.model, resolved)
}
