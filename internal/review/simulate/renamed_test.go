package simulate

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/turtle"
	"github.com/iliads/iliads/internal/testenv"
)

// renamed returns a reviewer of a data set against a copy in which every class, property
// and individual has a meaningless IRI and no label. Only values and structure remain.
func renamed(t *testing.T, path string) Reviewer {
	t.Helper()
	original, err := load.Ontology(t.Context(), path, load.Options{})
	require.NoError(t, err)
	r := Reviewer{Reference: &alignment.Alignment{}, Options: iliads.Options{Relations: []string{"equivalence"}}}
	g, copied, names := original.Graph(), rdf.NewBuilder(), map[rdf.Term]string{}
	for e := range owl.ID(original.Len()) {
		if iri := original.IRI(e); iri != "" && names[original.Term(e)] == "" {
			names[original.Term(e)] = fmt.Sprintf("http://copy.example/%.8x", sha256.Sum256([]byte(iri)))
			r.Reference.Correspondences = append(r.Reference.Correspondences, alignment.Correspondence{
				Source: alignment.Entity{IRI: iri}, Target: alignment.Entity{IRI: names[original.Term(e)]}, Relation: alignment.Equivalent,
			})
		}
	}
	blanks := map[rdf.Term]rdf.Term{}
	term := func(x rdf.Term) rdf.Term {
		switch {
		case names[x] != "":
			return copied.IRI(names[x])
		case g.Kind(x) == rdf.IRI:
			return copied.IRI(g.Text(x))
		case g.Kind(x) == rdf.Literal && g.Language(x) != "":
			return copied.Tagged(g.Text(x), g.Language(x))
		case g.Kind(x) == rdf.Literal:
			return copied.Literal(g.Text(x), copied.IRI(g.Text(g.Datatype(x))))
		case blanks[x] == rdf.None:
			blanks[x] = copied.Blank()
		}
		return blanks[x]
	}
	for _, triple := range g.Triples() {
		if triple.P != rdf.RDFSLabel {
			copied.Add(term(triple.S), term(triple.P), term(triple.O))
		}
	}
	var text bytes.Buffer
	require.NoError(t, turtle.WriteNTriples(&text, copied.Graph()))
	r.Source, err = iliads.Load(t.Context(), path, iliads.LoadOptions{})
	require.NoError(t, err)
	r.Target, err = iliads.Read(t.Context(), &text, "copy", iliads.LoadOptions{})
	require.NoError(t, err)
	t.Logf("%d triples, %d entities", len(g.Triples()), len(names))
	return r
}

// The experiment in section VI of Aydar and Ayvaz's paper. Each round presents the pairs
// that are more likely right than wrong, and the rounds end when there is none. Accuracy
// is the share of the presented pairs that the reviewer confirms.
func TestARenamedCopy(t *testing.T) {
	for _, path := range []string{"pr2010/restaurants/restaurant1.rdf", "foam/ontologies/russia1.owl"} {
		t.Run(path, func(t *testing.T) {
			r, decided := renamed(t, testenv.Shared(t, "tracks", path)), &alignment.Alignment{}
			r.Options.Decisions = decided
			for {
				round, err := iliads.Suggest(t.Context(), r.Source, r.Target, r.Options)
				require.NoError(t, err)
				answers := r.answers(slices.DeleteFunc(round.Queue, func(c alignment.Correspondence) bool { return c.Confidence < 0.5 }))
				if len(answers) == 0 {
					break
				}
				for _, a := range answers {
					a.addTo(decided)
				}
			}
			right, presented := len(decided.Correspondences), len(decided.Correspondences)+len(decided.Rejected)
			matched, accuracy := float64(right)/float64(len(r.Reference.Correspondences)), float64(right)/float64(presented)
			t.Logf("%d pairs presented, %.1f%% of the entities matched, accuracy %.1f%%", presented, 100*matched, 100*accuracy)
			assert.Greater(t, matched, 0.5)
			assert.Greater(t, accuracy, 0.85)
		})
	}
}
