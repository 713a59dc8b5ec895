// Package reasoner says what an ontology entails, and why.
//
// A [Reasoner] answers questions about the classes of one ontology. To test a whole ontology,
// or two with an alignment, use iliads.Check. docs/reasoning.md says which logic is decided.
package reasoner

import (
	"context"
	"errors"
	"fmt"

	model "github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/owl"
)

// Verdict is the answer to a question.
type Verdict string

// The verdicts. Undecided means that the search ran out of steps, or that an axiom outside
// the reasoner's logic could change the answer.
const (
	Yes       Verdict = "yes"
	No        Verdict = "no"
	Undecided Verdict = "undecided"
)

// Answer is a verdict with its cause.
type Answer struct {
	Verdict Verdict
	// Axioms is a small set, as sentences over labels, from which it follows that a class is
	// subsumed or unsatisfiable. For any other answer it is empty.
	Axioms []string
}

// Reasoner holds one ontology, prepared for many questions. It is safe for concurrent use,
// and answers one question at a time.
type Reasoner struct {
	ontology *model.Ontology
	// prover holds the prover while no question is using it.
	prover chan reasoning.Prover
}

// New prepares an ontology.
func New(ctx context.Context, o *owl.Ontology) (*Reasoner, error) {
	if o == nil {
		return nil, errors.New("the reasoner needs an ontology")
	}
	r := &Reasoner{(*model.Ontology)(o), make(chan reasoning.Prover, 1)}
	prover, err := parts{}.NewProver(ctx, r.ontology)
	if err != nil {
		return nil, err
	}
	r.prover <- prover
	return r, nil
}

// Satisfiable asks whether a class can have members. In an inconsistent ontology none can.
func (r *Reasoner) Satisfiable(ctx context.Context, class owl.Entity) (Answer, error) {
	id, err := r.classID(class)
	if err != nil {
		return Answer{Verdict: Undecided}, err
	}
	return r.ask(ctx, id, model.None, No, Yes)
}

// Subsumes asks whether every member of sub must be a member of super. The hierarchy of
// SKOS concepts is not logical, and entails nothing.
func (r *Reasoner) Subsumes(ctx context.Context, super, sub owl.Entity) (Answer, error) {
	superID, superErr := r.classID(super)
	subID, subErr := r.classID(sub)
	if err := errors.Join(superErr, subErr); err != nil {
		return Answer{Verdict: Undecided}, err
	}
	return r.ask(ctx, subID, superID, Yes, No)
}

// ask gives one verdict if sub ⊑ super is entailed, and the other if it is not.
func (r *Reasoner) ask(ctx context.Context, sub, super model.ID, entailed, otherwise Verdict) (Answer, error) {
	var prover reasoning.Prover
	select {
	case prover = <-r.prover:
		defer func() { r.prover <- prover }()
	case <-ctx.Done():
	}
	if err := ctx.Err(); err != nil {
		return Answer{Verdict: Undecided}, err
	}
	switch holds, axioms, err := prover.Subsumed(ctx, sub, super); {
	case err != nil || holds == nil:
		return Answer{Verdict: Undecided}, err
	case *holds:
		return Answer{entailed, axioms}, nil
	}
	return Answer{Verdict: otherwise}, nil
}

func (r *Reasoner) classID(e owl.Entity) (model.ID, error) {
	owner, id := model.Handle(e).Open()
	if owner != r.ontology || owner.Kind(id) != model.Class {
		return model.None, fmt.Errorf("%q is not a class of the reasoner's ontology", e.IRI())
	}
	return id, nil
}
