package iliads

import (
	"context"
	"errors"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/engine"
)

// Explanation says why a pair is in the alignment, or is not.
type Explanation struct {
	// Correspondence is the pair with its score and evidence, accepted or not.
	alignment.Correspondence
	Accepted bool
	// Reason says in a sentence what decided it.
	Reason string
	// Axioms holds, for a pair that the reasoner vetoed, the axioms of the conflict.
	Axioms []string
	// Rivals holds the other candidates of its two entities, best first. They have no
	// rivals of their own.
	Rivals []Explanation
}

// Explain aligns two ontologies and answers one question, as [Result.Explain] does. A name
// that fits nothing is refused before the work starts.
func Explain(ctx context.Context, source, target *Ontology, first, second string, opts Options) ([]Explanation, error) {
	source, target, err := apart(source, target)
	if err != nil {
		return nil, err
	}
	question, err := engine.Ask(source.model, target.model, first, second)
	if err != nil {
		return nil, err
	}
	opts.OmitEvidence = true // only the pairs asked about need it
	outcome, err := run(ctx, source, target, opts)
	if err != nil {
		return nil, err
	}
	return answer(outcome, question), nil
}

// Explain explains the pair of any two entities, without aligning again. If second is
// empty it explains the pairs that the first entity is in, or else its best candidate; the
// result is empty if it had none. An entity is named by its IRI, its local name or a label.
//
// It needs a result that [Align] finished with Options.Explainable set, and is safe for
// concurrent use.
func (r *Result) Explain(first, second string) ([]Explanation, error) {
	if r.outcome == nil {
		return nil, errors.New("only a result that Align finished with Options.Explainable set can explain a pair")
	}
	question, err := engine.Ask(r.source.model, r.target.model, first, second)
	if err != nil {
		return nil, err
	}
	return answer(r.outcome, question), nil
}

func answer(outcome *engine.Outcome, question engine.Question) (explanations []Explanation) {
	for _, p := range outcome.Answer(question) {
		e := explanationOf(outcome.Explain(p))
		for _, rival := range outcome.Rivals(p) {
			e.Rivals = append(e.Rivals, explanationOf(outcome.Explain(rival)))
		}
		explanations = append(explanations, e)
	}
	return explanations
}

func explanationOf(e engine.Explanation) Explanation {
	return Explanation{Correspondence: e.Correspondence, Accepted: e.Accepted, Reason: e.Reason, Axioms: e.Axioms}
}
