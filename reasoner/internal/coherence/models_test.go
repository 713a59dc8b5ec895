package coherence_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/reasoner/internal/coherence"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

func TestMain(m *testing.M) {
	reasonertest.Seed()
	os.Exit(m.Run())
}

type term = reasonertest.Term

// world interprets two roles and two individuals over up to three elements. Two classes
// can then be read in 64 ways, which are the bits of a word and are tried at once.
type world struct {
	size        int
	roles       [2]uint
	individuals [2]int
}

// extension holds, for each element, the readings in which it is a member.
type extension [3]uint64

const always = ^uint64(0)

func when(b bool) uint64 {
	if b {
		return always
	}
	return 0
}

func index(name term) int { return int(name.Head[len(name.Head)-1] - '0') }

func (w *world) related(role term, x, y int) bool {
	if role.Head == "Inverse" {
		return w.related(role.Args[0], y, x)
	}
	if strings.HasPrefix(role.Head, "owl:") {
		return role.Head == "owl:topObjectProperty"
	}
	return w.roles[index(role)]>>(x*w.size+y)&1 == 1
}

func (w *world) each(member func(x int) uint64) (e extension) {
	for x := range w.size {
		e[x] = member(x)
	}
	return e
}

func (w *world) atLeast(n int, role term, filler extension) extension {
	return w.each(func(x int) uint64 {
		counts := [4]uint64{always}
		for y := range w.size {
			for k := 3; k > 0 && w.related(role, x, y); k-- {
				counts[k] |= counts[k-1] & filler[y]
			}
		}
		return counts[n]
	})
}

func not(e extension) extension    { return extension{^e[0], ^e[1], ^e[2]} }
func and(e, f extension) extension { return extension{e[0] & f[0], e[1] & f[1], e[2] & f[2]} }

func (w *world) class(c term) extension {
	switch c.Head {
	case "owl:Thing":
		return not(extension{})
	case ":C0":
		return extension{0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0}
	case ":C1":
		return extension{0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000}
	case "OneOf":
		return w.each(func(x int) uint64 { return when(x == w.individuals[index(c.Args[0])]) })
	case "ObjectHasSelf":
		return w.each(func(x int) uint64 { return when(w.related(c.Args[0], x, x)) })
	case "Not":
		return not(w.class(c.Args[0]))
	case "And":
		return and(w.class(c.Args[0]), w.class(c.Args[1]))
	case "Or":
		return not(and(not(w.class(c.Args[0])), not(w.class(c.Args[1]))))
	case "Some":
		return w.atLeast(1, c.Args[0], w.class(c.Args[1]))
	case "Only":
		return not(w.atLeast(1, c.Args[0], not(w.class(c.Args[1]))))
	}
	n, filler := index(c.Args[0]), w.class(c.Args[2])
	least, most := w.atLeast(n, c.Args[1], filler), not(w.atLeast(n+1, c.Args[1], filler))
	switch c.Head {
	case "Min":
		return least
	case "Max":
		return most
	}
	return and(least, most)
}

// empty returns the readings in which an extension has no member.
func (w *world) empty(e extension) uint64 {
	readings := always
	for _, member := range e[:w.size] {
		readings &^= member
	}
	return readings
}

func (w *world) everyPath(holds func(x, y, z int) bool) uint64 {
	for i := range w.size * w.size * w.size {
		if !holds(i%w.size, i/w.size%w.size, i/w.size/w.size) {
			return 0
		}
	}
	return always
}

// joins is related for a role or a chain.
func (w *world) joins(path term, x, y int) bool {
	if path.Head != "ObjectPropertyChain" {
		return w.related(path, x, y)
	}
	if len(path.Args) == 0 {
		return x == y
	}
	for next := range w.size {
		if w.related(path.Args[0], x, next) && w.joins(term{Head: path.Head, Args: path.Args[1:]}, next, y) {
			return true
		}
	}
	return false
}

// holds returns the readings that satisfy an axiom.
func (w *world) holds(axiom term) uint64 {
	a := axiom.Args
	element := func(i int) int { return w.individuals[index(a[i])] }
	switch axiom.Head {
	case "SubClassOf":
		return w.empty(and(w.class(a[0]), not(w.class(a[1]))))
	case "EquivalentClasses":
		e, f := w.class(a[0]), w.class(a[1])
		return w.empty(and(e, not(f))) & w.empty(and(f, not(e)))
	case "DisjointClasses":
		readings := always
		for i := range a {
			for _, other := range a[:i] {
				readings &= w.empty(and(w.class(a[i]), w.class(other)))
			}
		}
		return readings
	case "ClassAssertion":
		return w.class(a[0])[element(1)]
	case "ObjectPropertyAssertion":
		return when(w.related(a[0], element(1), element(2)))
	case "ObjectPropertyDomain":
		return w.empty(and(w.atLeast(1, a[0], not(extension{})), not(w.class(a[1]))))
	case "SubObjectPropertyOf":
		return w.everyPath(func(x, y, _ int) bool { return !w.joins(a[0], x, y) || w.related(a[1], x, y) })
	case "NegativeObjectPropertyAssertion":
		return when(!w.related(a[0], element(1), element(2)))
	case "ReflexiveObjectProperty":
		return w.everyPath(func(x, _, _ int) bool { return w.related(a[0], x, x) })
	case "IrreflexiveObjectProperty":
		return w.everyPath(func(x, _, _ int) bool { return !w.related(a[0], x, x) })
	case "AsymmetricObjectProperty":
		return w.everyPath(func(x, y, _ int) bool { return !w.related(a[0], x, y) || !w.related(a[0], y, x) })
	case "DisjointObjectProperties":
		return w.everyPath(func(x, y, _ int) bool { return !w.related(a[0], x, y) || !w.related(a[1], x, y) })
	case "HasKey":
		x, y, members := w.individuals[0], w.individuals[1], w.class(a[0])
		shared := func(v int) bool { return w.related(a[1].Args[0], x, v) && w.related(a[1].Args[0], y, v) }
		return ^(members[x] & members[y] & when(x != y && (shared(x) || shared(y))))
	case "FunctionalObjectProperty":
		return w.empty(w.atLeast(2, a[0], not(extension{})))
	case "TransitiveObjectProperty":
		return w.everyPath(func(x, y, z int) bool {
			return !w.related(a[0], x, y) || !w.related(a[0], y, z) || w.related(a[0], x, z)
		})
	case "SameIndividual":
		return when(element(0) == element(1))
	case "DifferentIndividuals":
		return when(element(0) != element(1))
	}
	return always
}

// all narrows the readings to those that satisfy the axioms. One that refutes them all
// moves to the front, since it will likely refute the next world too.
func (w *world) all(axioms []term, readings uint64) uint64 {
	for i := 0; i < len(axioms) && readings != 0; i++ {
		if readings &= w.holds(axioms[i]); readings == 0 {
			axioms[0], axioms[i] = axioms[i], axioms[0]
		}
	}
	return readings
}

// search tries every interpretation of up to three elements. It reports whether one is a
// model, and whether in one the class :C0 has a member.
func search(axioms []term) (consistent, inhabited bool) {
	var byLastRole [2][]term
	for _, a := range axioms {
		if last := min(strings.Count(a.String(), ":r1"), 1); a.Head != "Declaration" {
			byLastRole[last] = append(byLastRole[last], a)
		}
	}
	for _, w := range []world{{size: 1}, {size: 2}, {size: 3}, {size: 2, individuals: [2]int{0, 1}}, {size: 3, individuals: [2]int{0, 1}}} {
		relations, withMember := uint(1)<<(w.size*w.size), ^w.empty(w.class(term{Head: ":C0"}))
		for w.roles[0] = range relations {
			possible := w.all(byLastRole[0], always)
			for w.roles[1] = 0; w.roles[1] < relations && (possible&withMember != 0 || possible != 0 && !consistent); w.roles[1]++ {
				readings := w.all(byLastRole[1], possible)
				if consistent = consistent || readings != 0; readings&withMember != 0 {
					return true, true
				}
			}
		}
	}
	return consistent, false
}

func drawLanguage(t *rapid.T) reasonertest.Language {
	l := reasonertest.Language{Classes: 2, Roles: 1, Individuals: 2, Nominals: rapid.Bool().Draw(t, "nominals")}
	if rapid.IntRange(0, 3).Draw(t, "roles") >= 2 {
		l.Roles, l.Transitive = 2, rapid.Bool().Draw(t, "transitive")
	}
	return l
}

func verdicts(t *rapid.T, axioms []term) (consistent, inhabited bool) {
	o := reasonertest.Parse(t, "tiny", reasonertest.Strings(axioms)...)
	r, err := coherence.Check(context.Background(), [2]*owl.Ontology{o}, nil)
	require.NoError(t, err)
	require.Empty(t, r.Undecided)
	empty := slices.ContainsFunc(r.Conflicts, func(c coherence.Conflict) bool {
		return slices.Contains(c.Classes(), "http://example.org/tiny#C0")
	})
	return r.Consistent == tableau.Yes, r.Consistent == tableau.Yes && !empty
}

// agree compares the search on the axioms with the tableau on them and the extra ones.
func agree(t *rapid.T, axioms []term, extra ...term) {
	wantConsistent, wantInhabited := search(axioms)
	consistent, inhabited := verdicts(t, append(axioms, extra...))
	require.Equal(t, wantConsistent, consistent, "consistent: %v", axioms)
	require.Equal(t, wantInhabited, inhabited, "C0 is satisfiable: %v", axioms)
}

// Universal axioms stay true in any part of a model, so two individuals and one member
// of the class are all the elements that a model needs.
func TestAgreesWithSearchOnUniversalAxioms(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		l := drawLanguage(t)
		l.Universal, l.Keys = true, true
		agree(t, l.Axioms(t, 3, 9))
	})
}

// Any axioms are allowed here, since one more says that there are at most three elements.
func TestAgreesWithSearchOnABoundedDomain(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		agree(t, drawLanguage(t).Axioms(t, 2, 7), term{Head: "SubClassOf(owl:Thing OneOf(:x :y :z))"})
	})
}

// A model may need more elements than the search tries, so only its Yes counts.
func TestNeverRefutesWhatHasASmallModel(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		axioms := drawLanguage(t).Axioms(t, 2, 7)
		hasModel, hasMember := search(axioms)
		consistent, inhabited := verdicts(t, axioms)
		require.False(t, hasModel && !consistent || hasMember && !inhabited, "%v", axioms)
	})
}
