package literal_test

import (
	"strings"
	"testing"

	"github.com/hbollon/go-edlib"
	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/similarity/internal/literal"
)

func similarity(a, b string) float64 { return literal.Similarity(literal.Parse(a), literal.Parse(b)) }

func TestSpellingsOfOneValueAreEqual(t *testing.T) {
	for _, spellings := range [][]string{
		{"1998-05-22", "19980522", "22/05/1998", "5/22/1998", "22.5.1998", "May 22nd, 1998", "22 may 1998", "1998/5/22", "1998-05-22T00:00:00Z", "1998-05-22+02:00"},
		{"2011-05-26T12:54:40.059+03:00", "2011-05-26 09:54:40"},
		{"213/628-3781", "(213) 628 3781", "213.628.3781", "2136283781"},
		{"1234.5", "1,234.50", "1.234,5", "1.2345E3"},
		{"1000000", "1,000,000", "1e6", "1000000.0", "+1000000"},
		{"Steak Houses", "steakhouses", "steak_houses"},
		{"Zoë", "ZOE"},
	} {
		for _, other := range spellings[1:] {
			assert.Equal(t, 1.0, similarity(spellings[0], other), "%q and %q", spellings[0], other)
		}
	}
}

func TestNearValues(t *testing.T) {
	for _, c := range []struct {
		a, b        string
		least, most float64
	}{
		{"+44 20 7946 0958", "020 7946 0958", 0.9, 0.99},
		{"03/04/1998", "1998-03-04", 0.9, 0.99},
		{"1998", "1998-03-04", 0.5, 0.7},
		{"3502451", "3502415", 0.85, 0.9},
		{"48.8566", "48.857", 0.9, 0.99},
		{"Smith, John", "John Smith", 0.9, 0.99},
		{"J. Smith", "John Smith", 0.82, 0.99},
		{"C++", "C#", 0, 0.99},
		{"Apollo 11", "Apollo 12", 0, 0.6},
		{"23", "24", 0, 0},
		{"-5", "5", 0, 0},
		{"会议", "作者", 0, 0.4},
		{"", "", 0, 0},
		{strings.Repeat("long text ", 50) + "one", strings.Repeat("long text ", 50) + "two", 0.9, 0.99},
	} {
		got := similarity(c.a, c.b)
		assert.True(t, c.least <= got && got <= c.most, "%q and %q: %v", c.a, c.b, got)
	}
}

func TestSimilarityIsSymmetricAndBounded(t *testing.T) {
	value := rapid.OneOf(rapid.String(), rapid.StringMatching(`[0-9]{0,4}[-/.,e +]?[0-9]{0,4}[-/.T]?[0-9:]{0,9}`), rapid.StringMatching(`[ab ]{0,80}`))
	testenv.Property(t, func(t *rapid.T) {
		a, b := value.Draw(t, "a"), value.Draw(t, "b")
		got := similarity(a, b)
		assert.InDelta(t, got, similarity(b, a), 1e-12)
		assert.True(t, 0 <= got && got <= 1, got)
	})
}

func TestEditSimilarityAgreesWithTheLibrary(t *testing.T) {
	word := rapid.StringMatching(`[abcé]{1,64}`)
	testenv.Property(t, func(t *rapid.T) {
		a, b := word.Draw(t, "a"), word.Draw(t, "b")
		longest := max(len([]rune(a)), len([]rune(b)))
		assert.InDelta(t, 1-float64(edlib.OSADamerauLevenshteinDistance(a, b))/float64(longest), literal.EditSimilarity(a, b), 1e-12)
	})
}

func BenchmarkEditSimilarity(b *testing.B) {
	const x, y = "kirkwood crescent", "kirkwod crescnet"
	b.Run("ours", func(b *testing.B) {
		for b.Loop() {
			literal.EditSimilarity(x, y)
		}
	})
	b.Run("edlib", func(b *testing.B) {
		for b.Loop() {
			edlib.OSADamerauLevenshteinDistance(x, y)
		}
	})
}
