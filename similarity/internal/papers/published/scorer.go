// Package published is the similarity of the ILIADS paper's Table 1, unchanged: a
// weighted sum of a lexical, a structural and an extensional score, in which absent
// evidence counts as zero.
package published

import (
	"context"
	"fmt"
	"strings"
	"unicode"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
)

// Scorer is an evidence.Scorer.
type Scorer struct {
	measures
	weights evidence.Weights
	// relationThreshold is λr.
	relationThreshold float64
	names             [2][]name
}

type name struct {
	text  string
	entry wordnet.Word
}

// New returns the scorer of a problem.
func New(ctx context.Context, p *evidence.Problem, relationThreshold float64) (*Scorer, error) {
	s := &Scorer{measures: newMeasures(p.Sides), weights: evidence.PublishedWeights(), relationThreshold: relationThreshold}
	if p.Weights != nil {
		s.weights = *p.Weights
	}
	for side, o := range p.Sides {
		s.names[side] = make([]name, o.Len())
		for e := owl.ID(0); int(e) < o.Len() && ctx.Err() == nil; e++ {
			s.names[side][e] = nameOf(o, e)
		}
	}
	return s, ctx.Err()
}

// nameOf returns the label or else the local name, whose digits are left out since
// numbering in identifiers is no evidence.
func nameOf(o *owl.Ontology, e owl.ID) name {
	if o.Is(e, owl.Anonymous) {
		return name{}
	}
	written := o.Label(e)
	if len(o.Names(e)) == 0 {
		written = strings.Join(strings.FieldsFunc(written, unicode.IsDigit), " ")
	}
	n := name{text: text.Normalize(written)}
	if o.Kind(e) != owl.Individual {
		n.entry = wordnet.Find(n.text)
	}
	return n
}

// parts is the three similarities of a pair.
type parts struct {
	lexical, structural float64
	extensions          Overlap
}

func (s *Scorer) measure(p owl.Pair, m *evidence.Matches) (v parts) {
	if a, b := s.names[owl.Left][p[owl.Left]], s.names[owl.Right][p[owl.Right]]; a.text != "" && b.text != "" {
		v.lexical = max(text.JaroWinkler(a.text, b.text), wordnet.Synonymy(a.entry, b.entry))
	}
	v.structural, _ = s.structure(p, m)
	v.extensions = s.extensions(p, m)
	return v
}

// Score returns the weighted sum, and the relation that the extensions suggest.
func (s *Scorer) Score(p owl.Pair, m *evidence.Matches) evidence.Opinion {
	v, w := s.measure(p, m), s.weights.Of(s.sides[owl.Left].Kind(p[owl.Left]))
	return evidence.Opinion{
		Similarity: w.Lexical*v.lexical + w.Structural*v.structural + w.Extensional*v.extensions.Jaccard(),
		Relation:   v.extensions.Relation(s.relationThreshold),
	}
}

// Explain gives the three parts.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	v := s.measure(p, m)
	reasons := []evidence.Evidence{
		{Source: "names", Score: v.lexical, Detail: fmt.Sprintf("Jaro-Winkler or WordNet similarity of %q and %q",
			s.names[owl.Left][p[owl.Left]].text, s.names[owl.Right][p[owl.Right]].text)},
		{Source: StructureSource, Score: v.structural, Detail: "Jaccard index of their neighbours"},
	}
	if o := v.extensions; o.Sizes != [2]int{} {
		reasons = append(reasons, evidence.Evidence{Source: "extensions", Score: o.Jaccard(),
			Detail: fmt.Sprintf("extensions of %d and %d members have %d in common", o.Sizes[owl.Left], o.Sizes[owl.Right], o.Shared)})
	}
	return reasons
}
