// Package simulate plays a reviewer who answers from a reference alignment, to
// measure what a few questions are worth. The engine sees only the answers.
//
// A question is one pair. The reviewer confirms it, with the reference's relation,
// or rejects it, and never names a partner that was not suggested.
package simulate

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
)

// shortList is how many suggestions a person sees without searching.
const shortList = 5

// Reviewer answers the questions on one pair of ontologies.
type Reviewer struct {
	Source, Target *iliads.Ontology
	Options        iliads.Options
	Reference      *alignment.Alignment
	Protocol       eval.Protocol
}

// Load returns the reviewer of a suite's case.
func Load(ctx context.Context, c eval.Case, opts iliads.Options, protocol eval.Protocol) (r Reviewer, err error) {
	r.Options, r.Protocol = opts, protocol
	if r.Reference, err = alignment.Load(ctx, c.Reference, alignment.ReadOptions{}); err == nil {
		r.Source, r.Target, err = iliads.LoadPair(ctx, c.Source, c.Target, iliads.LoadOptions{})
	}
	return r, err
}

// Found returns an alignment of the reviewer's ontologies as package eval takes it.
func (r Reviewer) Found(a *alignment.Alignment) eval.Found {
	return eval.Found{Alignment: a, Source: r.Source, Target: r.Target}
}

// Score compares an alignment with the reference.
func (r Reviewer) Score(a *alignment.Alignment) eval.Score {
	return eval.Compare(r.Found(a), r.Reference, r.Protocol).Score
}

// Ranks counts the reference's source entities by the place of their right partner
// among their suggestions.
type Ranks struct {
	Entities  int `json:"entities"`
	First     int `json:"first"`
	FirstFive int `json:"first_five"`
}

// Add returns the sum of two counts.
func (r Ranks) Add(other Ranks) Ranks {
	return Ranks{r.Entities + other.Entities, r.First + other.First, r.FirstFive + other.FirstFive}
}

// Outcome is the alignments of one simulation.
type Outcome struct {
	// Before is the engine's own. Guided follows the queue's questions, and Random as
	// many drawn from the queue by chance.
	Before, Guided, Random *alignment.Alignment
	// Asked is below the number allowed if the queue ran out.
	Asked int
	// Ranks is taken before any question.
	Ranks Ranks
}

// Run answers up to n questions in each of the two ways, realigning after every answer.
func (r Reviewer) Run(ctx context.Context, n int) (out Outcome, err error) {
	if r.Protocol.Relations == eval.Equivalence && len(r.Options.Relations) == 0 {
		r.Options.Relations = []string{"equivalence"} // such a reference cannot judge a subsumption
	}
	start, err := iliads.Suggest(ctx, r.Source, r.Target, r.Options)
	if err != nil {
		return out, err
	}
	out.Before, out.Ranks = &start.Alignment, r.ranks(start)
	out.Guided, out.Asked, err = r.interview(ctx, start, n, func(int) int { return 0 })
	if err != nil {
		return out, err
	}
	out.Random, _, err = r.interview(ctx, start, n, rand.New(rand.NewPCG(r.Options.Seed, uint64(len(start.Queue)))).IntN)
	return out, err
}

// answer is a question with the reviewer's word on it.
type answer struct {
	alignment.Correspondence
	right bool
}

func (a answer) addTo(decisions *alignment.Alignment) {
	if a.right {
		decisions.Correspondences = append(decisions.Correspondences, a.Correspondence)
	} else {
		decisions.Rejected = append(decisions.Rejected, a.Correspondence)
	}
}

func (r Reviewer) interview(ctx context.Context, round *iliads.Suggestions, n int, pick func(int) int) (_ *alignment.Alignment, asked int, err error) {
	decisions := &alignment.Alignment{}
	if given := r.Options.Decisions; given != nil {
		decisions.Correspondences, decisions.Rejected = slices.Clone(given.Correspondences), slices.Clone(given.Rejected)
	}
	r.Options.Decisions = decisions
	for ; asked < n; asked++ {
		answers := r.answers(round.Queue)
		if len(answers) == 0 {
			break
		}
		answers[pick(len(answers))].addTo(decisions)
		if round, err = iliads.Suggest(ctx, r.Source, r.Target, r.Options); err != nil {
			return nil, asked, err
		}
	}
	return &round.Alignment, asked, nil
}

type ends [2]string

func endsOf(c alignment.Correspondence) ends { return ends{c.Source.IRI, c.Target.IRI} }

// answers passes over the questions that the protocol counts neither way.
func (r Reviewer) answers(queue []alignment.Correspondence) []answer {
	known, wrong := map[ends]alignment.Relation{}, map[ends]bool{}
	for _, c := range r.expected() {
		known[endsOf(c)] = c.Relation
	}
	found := r.Found(&alignment.Alignment{Correspondences: queue})
	for _, c := range eval.Compare(found, r.Reference, r.Protocol).WrongPairs {
		wrong[endsOf(c)] = true
	}
	var answers []answer
	for _, c := range queue {
		if relation, right := known[endsOf(c)]; right {
			c.Relation = relation
			answers = append(answers, answer{c, true})
		} else if wrong[endsOf(c)] {
			answers = append(answers, answer{c, false})
		}
	}
	return answers
}

// expected returns the reference's equivalences and subsumptions, from source to target.
func (r Reviewer) expected() []alignment.Correspondence {
	var cells []alignment.Correspondence
	for _, c := range r.Reference.Correspondences {
		if r.Source.Kind(c.Source.IRI) == "" && r.Source.Kind(c.Target.IRI) != "" {
			c = c.Mirror()
		}
		if c.Source.IRI != c.Target.IRI && c.Relation != alignment.Unknown && c.Relation != alignment.Incompatible {
			cells = append(cells, c)
		}
	}
	return cells
}

func (r Reviewer) ranks(round *iliads.Suggestions) (ranks Ranks) {
	partners := map[string][]string{}
	for _, c := range r.expected() {
		if c.Relation == alignment.Equivalent {
			partners[c.Source.IRI] = append(partners[c.Source.IRI], c.Target.IRI)
		}
	}
	ranks.Entities = len(partners)
	for iri, right := range partners {
		place := slices.IndexFunc(round.Partners(iri), func(c alignment.Correspondence) bool { return slices.Contains(right, c.Target.IRI) })
		if place == 0 {
			ranks.First++
		}
		if place >= 0 && place < shortList {
			ranks.FirstFive++
		}
	}
	return ranks
}
