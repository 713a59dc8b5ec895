package profile

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

func checker(t *testing.T, left, right string) (*Checker, func(l, r string, relation owl.Relation) owl.Bridge) {
	sides := [2]*owl.Ontology{reasonertest.Parse(t, "left", left), reasonertest.Parse(t, "right", right)}
	return New(sides), func(l, r string, relation owl.Relation) owl.Bridge {
		return owl.Bridge{Pair: owl.Pair{reasonertest.Entity(sides[0], l), reasonertest.Entity(sides[1], r)}, Relation: relation}
	}
}

func TestACompositePropertyMustNotBecomeRestricted(t *testing.T) {
	for right, refused := range map[string]bool{
		"FunctionalObjectProperty(:s)":                                          true,
		"SubObjectPropertyOf(:s :t) SubClassOf(:A Some(:u Max(2 Inverse(:t))))": true,
		"InverseObjectProperties(:t :s) AsymmetricObjectProperty(:t)":           true,
		"SubObjectPropertyOf(:t :s) FunctionalObjectProperty(:t)":               false,
		"SubClassOf(:A Some(:s Max(2 :t)))":                                     false,
		"FunctionalObjectProperty(:s) TransitiveObjectProperty(:s)":             false,
	} {
		c, bridge := checker(t, "TransitiveObjectProperty(:q) SubObjectPropertyOf(:q :r)", right)
		assert.Equal(t, refused, c.Test(bridge("r", "s", owl.Equivalent)) != nil, right)
		assert.Nil(t, c.Test(bridge("r", "s", owl.Broader)), right)
	}
}

func TestChainsMustStayRegular(t *testing.T) {
	c, bridge := checker(t, "SubObjectPropertyOf(ObjectPropertyChain(:parent :brother) :uncle)", "SubObjectPropertyOf(:a :b)")
	first, second := bridge("uncle", "a", owl.Equivalent), bridge("parent", "b", owl.Equivalent)
	require.Nil(t, c.Test(first))
	c.Add(first)
	v := c.Test(second)
	require.NotNil(t, v)
	assert.ElementsMatch(t, []owl.Bridge{first, second}, v.Bridges())
	assert.Contains(t, v.Summary(), "outside OWL 2 DL if ")
	assert.Contains(t, v.Axioms(), "left:parent followed by left:brother implies left:uncle")
	c.Remove(first)
	assert.Nil(t, c.Test(second))
}
