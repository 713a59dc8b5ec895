package linkrule

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/testenv"
)

func TestFunctions(t *testing.T) {
	for _, c := range []struct {
		name, a, b string
		want       float64
	}{
		{"edit", "kitten", "sitting", 4.0 / 7},
		{"jaro", "martha", "marhta", 17.0 / 18},
		{"jaro-winkler", "martha", "marhta", 17.0/18 + 0.3/18},
		{"smith-waterman", "abcd", "xabycd", 7.0 / 8},
		{"monge-elkan", "abcd", "abxyzcd", 13.0 / 20},
		{"i-sub", "xstore", "storey", (1 + 5.0/6 - 1.0/36/(0.6+0.4*11/36)) / 2},
		{"i-sub", "abc", "xyz", 0},
		{"token-edit", "john smith", "smyth john", 0.9},
	} {
		assert.InDelta(t, c.want, functionNamed(c.name).similarity(c.a, c.b), 1e-6, c.name)
	}
}

func TestEveryFunctionIsBounded(t *testing.T) {
	words := rapid.StringMatching(`[abé会]{1,8}( [abé会]{1,8}){0,2}`)
	testenv.Property(t, func(t *rapid.T) {
		a, b := words.Draw(t, "a"), words.Draw(t, "b")
		for f := range functionCount {
			got := f.similarity(a, b)
			assert.True(t, 0 <= got && got <= 1, "%v: %v", f, got)
		}
	})
}
