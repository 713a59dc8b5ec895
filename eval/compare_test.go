package eval_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
)

// pairs reads "a/1 = b/1, a/2 < b/2" as an alignment.
func pairs(text string) *alignment.Alignment {
	var a alignment.Alignment
	for pair := range strings.SplitSeq(text, ",") {
		if f := strings.Fields(pair); len(f) == 3 {
			a.Correspondences = append(a.Correspondences, alignment.Correspondence{
				Source: alignment.Entity{IRI: f[0]}, Relation: alignment.Relation(f[1]), Target: alignment.Entity{IRI: f[2]},
			})
		}
	}
	return &a
}

type kinds map[string]alignment.Kind

func (k kinds) Kind(iri string) alignment.Kind { return k[iri] }

func counts(s eval.Score) [3]int { return [3]int{s.Correct, s.Wrong, s.Missed} }

func ExampleCompare() {
	found := pairs("a/heart = b/cor, a/arm = b/leg")
	reference := pairs("a/heart = b/cor, a/arm = b/arm, a/eye = b/eye, a/ear = b/ear")
	r := eval.Compare(eval.Found{Alignment: found}, reference, eval.Protocol{})
	fmt.Printf("precision %.2f, recall %.2f, F1 %.2f, accuracy %.2f\n", r.Precision, r.Recall, r.F1, r.Accuracy)
	// Output: precision 0.50, recall 0.25, F1 0.33, accuracy 0.00
}

func TestWhatCounts(t *testing.T) {
	for name, c := range map[string]struct {
		found, reference string
		protocol         eval.Protocol
		want             [3]int
		note             string
	}{
		"relation":     {"a/1 < b/1", "a/1 = b/1", eval.Protocol{}, [3]int{0, 1, 1}, ""},
		"equivalences": {"a/1 < b/1", "a/1 = b/1, a/2 > b/2", eval.Protocol{Relations: eval.Equivalence}, [3]int{0, 0, 1}, ""},
		"split":        {"a/1 < b/1, a/2 = b/2", "a/1 = b/1, a/2 > b/2", eval.Protocol{Relations: eval.Split}, [3]int{2, 1, 1}, ""},
		"repeats":      {"a/1 = b/1, a/1 = b/1", "a/1 = b/1, a/1 = b/1", eval.Protocol{}, [3]int{1, 0, 0}, ""},
		"same IRI":     {"a/1 = b/1, a/2 = a/2", "a/1 = b/1, a/3 = a/3", eval.Protocol{}, [3]int{1, 0, 0}, ""},
		"unsure":       {"a/1 = b/1", "a/1 ? b/1", eval.Protocol{}, [3]int{}, ""},
		"encoding":     {"a/é% = b/%41", "a/%C3%A9% = b/A", eval.Protocol{}, [3]int{1, 0, 0}, ""},
		"partial":      {"a/1 = b/2, a/3 = b/1, a/4 = b/4", "a/1 = b/1", eval.Protocol{Partial: true}, [3]int{0, 2, 1}, ""},
		"judged":       {"a/1 = b/2, a/3 = b/3", "a/1 = b/1", eval.Protocol{Judged: map[string]bool{"a/1": true}}, [3]int{0, 1, 1}, ""},
		"swapped":      {"b/1 > a/1, b/2 = a/3", "a/1 < b/1", eval.Protocol{}, [3]int{1, 1, 0}, "swapped"},
		"one turned":   {"a/1 = b/1, b/2 = a/2", "a/1 = b/1, a/2 = b/2", eval.Protocol{}, [3]int{1, 1, 1}, ""},
		"foreign":      {"a/1 = b/1", "a/1 = c/1", eval.Protocol{}, [3]int{0, 1, 1}, "for other ontologies"},
		"no reference": {"a/1 = b/1", "", eval.Protocol{}, [3]int{0, 1, 0}, "empty"},
	} {
		r := eval.Compare(eval.Found{Alignment: pairs(c.found)}, pairs(c.reference), c.protocol)
		assert.Equal(t, c.want, counts(r.Score), name)
		assert.Equal(t, c.note == "", r.Notes == nil, name)
		assert.Contains(t, strings.Join(r.Notes, ""), c.note, name)
	}
}

func TestOntologiesGiveKindsAndSides(t *testing.T) {
	found := eval.Found{
		Alignment: pairs("a/C = b/C, a/i = b/C"),
		Source:    kinds{"a/C": alignment.Concept, "a/p": alignment.DataProperty, "a/i": alignment.Individual},
		Target:    kinds{"b/C": alignment.Class, "b/p": alignment.DataProperty},
	}
	r := eval.Compare(found, pairs("b/C = a/C, b/p > a/p, b/gone = a/gone"), eval.Protocol{})
	assert.Equal(t, [3]int{1, 0, 0}, counts(r.ByKind["class"]))
	assert.Equal(t, [3]int{0, 1, 0}, counts(r.ByKind["individual"]))
	assert.Equal(t, [3]int{1, 1, 1}, counts(r.ByRelation["equivalence"]))
	assert.Equal(t, map[string]int{"property subsumption": 1, "unknown equivalence": 1}, r.Misses)
	assert.Equal(t, pairs("a/p < b/p, a/gone = b/gone").Correspondences, r.MissedPairs)
	assert.Equal(t, []string{
		"the sides of the reference are swapped; it was turned round to score it",
		"1 of the 3 pairs of the reference name an IRI that is not in its ontology, such as a/gone",
	}, r.Notes)
}
