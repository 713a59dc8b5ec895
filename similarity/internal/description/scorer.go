package description

import (
	"context"
	"fmt"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/statement"
)

// Source names the evidence of comments, in explanations and as a switch.
const Source = "comments"

const (
	// maxReadable is the most commented entities that are compared though their names can be read.
	maxReadable = 20_000
	// minWords is the length below which a comment is a tag, or the name again.
	minWords = 5
	// minLead is by how much a pair's comments must be more alike than any rival's.
	minLead = 0.1
	// The cosine that gives a support of one half runs from evenOpaque, if a name says
	// nothing, to evenReadable, if both say something and still did not match.
	evenOpaque, evenReadable = 0.6, 0.9
	// ceiling is the support for equal comments.
	ceiling = 0.9
)

// Scorer is a evidence.Scorer that matches, by their definitions and comments,
// the entities that the first round left free.
type Scorer struct {
	sides   [2]*owl.Ontology
	names   evidence.Names
	cosines map[owl.Pair]float64
}

// NewScorer returns a scorer that has done no work yet.
func NewScorer(sides [2]*owl.Ontology, names evidence.Names) *Scorer {
	return &Scorer{sides, names, map[owl.Pair]float64{}}
}

// Propose does all the work in round 1.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round != 1 {
		return nil
	}
	commented, free := s.commented(m)
	if len(free[owl.Left]) == 0 || len(free[owl.Right]) == 0 ||
		len(commented[owl.Left])+len(commented[owl.Right]) > maxReadable && evidence.Readable(s.names, free) {
		return nil
	}
	documents, err := s.documents(ctx, commented)
	if err != nil {
		return err
	}
	alike, err := Compare(ctx, s.sides, documents, evenOpaque*(1-minLead))
	tops := alike.Tops()
	for _, e := range alike {
		if tops.Lead(e) >= minLead && !m.Taken(owl.Left, e.Pair[owl.Left]) && !m.Taken(owl.Right, e.Pair[owl.Right]) {
			s.cosines[e.Pair] = e.Similarity
			emit(e.Pair)
		}
	}
	return err
}

// commented returns the classes and properties that have notes, and the free ones among them.
func (s *Scorer) commented(m *evidence.Matches) (all, free [2][]owl.ID) {
	for side, o := range s.sides {
		for e := range owl.ID(statement.Entities(o)) {
			if notes := o.Notes(e); len(notes) == 0 || notes[0].Source > owl.Comment {
				continue
			}
			all[side] = append(all[side], e)
			if !m.Taken(owl.Side(side), e) {
				free[side] = append(free[side], e)
			}
		}
	}
	return all, free
}

func (s *Scorer) documents(ctx context.Context, entities [2][]owl.ID) (documents [2][]Document, err error) {
	for side, ids := range entities {
		documents[side] = make([]Document, len(ids))
		err = parallel.Blocks(ctx, len(ids), compareBlock, func(_, from, to int) {
			for i := from; i < to; i++ {
				d := &documents[side][i]
				d.Entity = ids[i]
				if d.AddNotes(s.sides[side], 1); len(d.Terms) < minWords {
					d.Terms = nil
				}
			}
		})
	}
	return documents, err
}

// Touched emits nothing: comments do not depend on other pairs.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

// Score asks more of the comments the more the names say.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	cosine, ok := s.cosines[p]
	if !ok {
		return evidence.Opinion{}
	}
	even := evenOpaque + (evenReadable-evenOpaque)*evidence.Informative(s.names, p)
	return evidence.FromSimilarity(0.5 + (ceiling-0.5)*(cosine-even)/(1-even))
}

// Explain gives the cosine of the two comments.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	cosine, ok := s.cosines[p]
	if !ok {
		return nil
	}
	detail := fmt.Sprintf("their comments agree to %.0f%%, more than either does with any other", 100*cosine)
	return []evidence.Evidence{{Source: Source, Score: s.Score(p, m).Similarity, Detail: detail}}
}
