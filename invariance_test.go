package iliads_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/testenv"
)

// taxonomy is two views of one hidden hierarchy. Its names are real words, and on the
// target side some are reworded, narrowed or replaced.
type taxonomy struct {
	names   [][2]string
	parents []int
}

var (
	taxonomyKinds      = strings.Fields("valve pump cable sensor filter ladder bottle lamp mirror basket engine antenna helmet carpet drill kettle")
	taxonomyQualifiers = strings.Fields("garden marine kitchen railway aircraft mining bakery dental tractor orchard welding camping brewery forestry")
	unrelatedWords     = strings.Fields("sonnet ballad tragedy epic satire memoir fable elegy parody baroque gothic lyric heroic rustic pastoral comic")
)

func drawTaxonomy(r *rapid.T) taxonomy {
	random, x := rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 0)), taxonomy{}
	for i, n := range random.Perm(len(taxonomyKinds) * len(taxonomyQualifiers))[:rapid.IntRange(60, 150).Draw(r, "size")] {
		kind, qualifier := taxonomyKinds[n%len(taxonomyKinds)], taxonomyQualifiers[n/len(taxonomyKinds)]
		name := qualifier + " " + kind
		other := [...]string{name, name, name, name, name, name, kind + "s of the " + qualifier, name + " item", "antique " + name, "zorbel " + qualifier}[random.IntN(10)]
		x.names, x.parents = append(x.names, [2]string{name, other}), append(x.parents, random.IntN(i+1)-1)
	}
	return x
}

// turtle writes one side, with the wanted classes under the local names that id gives them.
func (x taxonomy) turtle(side int, id func(int) string, wanted func(int) bool) string {
	var text strings.Builder
	for i, names := range x.names {
		if !wanted(i) {
			continue
		}
		if fmt.Fprintf(&text, ":%s a owl:Class ; rdfs:label %q .\n", id(i), names[side]); x.parents[i] >= 0 && wanted(x.parents[i]) {
			fmt.Fprintf(&text, ":%s rdfs:subClassOf :%s .\n", id(i), id(x.parents[i]))
		}
	}
	return text.String()
}

func (x taxonomy) isWithin(i, top int) bool {
	for i > top {
		i = x.parents[i]
	}
	return i == top
}

func serial(i int) string { return fmt.Sprintf("C%04d", i) }

func everyClass(int) bool { return true }

func equivalences(t *testing.T, source, target string) []string {
	t.Helper()
	return slices.Sorted(slices.Values(pairsOf(t, source, target, iliads.Options{Relations: []string{"equivalence"}})))
}

// changed counts the pairs that only one of two sorted lists has.
func changed(before, after []string) (n int) {
	for _, lists := range [][2][]string{{before, after}, {after, before}} {
		for _, pair := range lists[0] {
			if _, found := slices.BinarySearch(lists[1], pair); !found {
				n++
			}
		}
	}
	return n
}

// barely allows a twentieth of the pairs to change, and two more.
func barely(r *rapid.T, before, after []string) {
	require.LessOrEqual(r, changed(before, after), len(before)/20+2, "before: %q\nafter: %q", before, after)
}

func TestUnrelatedEntitiesBarelyChangeThePairs(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		x := drawTaxonomy(r)
		source, target := x.turtle(0, serial, everyClass), x.turtle(1, serial, everyClass)
		var more strings.Builder
		for i := range rapid.IntRange(1, 256).Draw(r, "more") {
			fmt.Fprintf(&more, ":U%04d a owl:Class ; rdfs:label \"%s %s\" .\n", i, unrelatedWords[i%16], unrelatedWords[i/16])
		}
		barely(r, equivalences(t, source, target), equivalences(t, source+more.String(), target))
	})
}

func TestAnUnrelatedAnnotationAndOtherIRIsChangeNoPair(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		x := drawTaxonomy(r)
		source, target := x.turtle(0, serial, everyClass), x.turtle(1, serial, everyClass)
		want, annotated := equivalences(t, source, target), source
		for i := range x.names {
			annotated += fmt.Sprintf(":%s :editor \"%s %s\" ; rdfs:comment \"Checked by the editors.\" .\n", serial(i), unrelatedWords[i%16], unrelatedWords[i/16])
		}
		require.Equal(r, want, equivalences(t, annotated, target))
		renamed := func(i int) string { return fmt.Sprint("Z", uint32(i+1)*2654435761) }
		require.Equal(r, want, equivalences(t, x.turtle(0, renamed, everyClass), target))
	})
}

func TestOneBranchKeepsItsPairs(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		x, top := drawTaxonomy(r), rapid.IntRange(0, 3).Draw(r, "top")
		target, within := x.turtle(1, serial, everyClass), func(i int) bool { return x.isWithin(i, top) }
		// A class with an unknown name is found only by its place, of which a branch shows less.
		named := func(pairs []string) []string {
			return slices.DeleteFunc(pairs, func(pair string) bool { return strings.Contains(pair, "zorbel") })
		}
		before := slices.DeleteFunc(equivalences(t, x.turtle(0, serial, everyClass), target), func(pair string) bool {
			return !within(slices.IndexFunc(x.names, func(names [2]string) bool { return strings.HasPrefix(pair, names[0]+" = ") }))
		})
		barely(r, named(before), named(equivalences(t, x.turtle(0, serial, within), target)))
	})
}

func TestAUniqueEqualNameIsAlwaysMatched(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		name := rapid.SampledFrom([]string{"zorbel", "item", "garden zorbel", "会议", "x"}).Draw(r, "name")
		kind := rapid.SampledFrom([]string{"owl:Class", "owl:ObjectProperty", "owl:DatatypeProperty", "skos:Concept"}).Draw(r, "kind")
		var sides [2]string
		for s, words := range [][]string{taxonomyKinds, unrelatedWords} {
			sides[s] = fmt.Sprintf(":N1 a %s ; rdfs:label %q .\n", kind, name)
			for i := range rapid.IntRange(0, 256).Draw(r, "others") {
				sides[s] += fmt.Sprintf(":U%04d a owl:Class ; rdfs:label \"%s %s\" .\n", i, words[i%16], words[i/16])
			}
			if kind == "owl:Class" { // parents and children that match nothing
				sides[s] += rapid.SampledFrom([]string{"", ":N1 rdfs:subClassOf :U0000 .", ":U0001 rdfs:subClassOf :N1 ."}).Draw(r, "place")
			}
		}
		require.Contains(r, equivalences(t, sides[0], sides[1]), name+" = "+name)
	})
}
