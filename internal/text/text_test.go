package text_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/internal/text"
)

func TestNormalize(t *testing.T) {
	for written, want := range map[string]string{
		"hasPDFFile": "has pdf file", "validURLs": "valid urls", "Peyer's_patch": "peyer patch", "T10-vertebra": "t 10 vertebra",
		"CD4+ cell": "cd 4 + cell", "C#": "c #", "cats+dogs": "cats dogs", "Straße": "strasse", "Œsophage": "oesophage",
		"cafe\u0301": "cafe", "ＡＢＣ": "abc", "ΣΟΦΟΣ σοφός": "σοφοσ σοφοσ", "ПрограммныйКомитет": "программныи комитет",
		"会议论文": "会 议 论 文", "किताब": "किताब", "한국어": "한국어", "كِتَاب": "كتاب", "": "", "--": "",
	} {
		assert.Equal(t, want, text.Normalize(written), written)
	}
}

func TestMetricsCompareCharactersNotBytes(t *testing.T) {
	assert.InDelta(t, 0.961, text.JaroWinkler("martha", "marhta"), 0.001)
	assert.Zero(t, text.JaroWinkler("会议", "作者"))
	assert.InDelta(t, 0.5, text.Levenshtein("会议", "会场"), 1e-9)
	assert.InDelta(t, 4.0/7, text.Levenshtein("kitten", "sitting"), 1e-9)
	assert.Equal(t, text.Stem("reviewing"), text.Stem("reviewed"))
}

func TestMetricsAreSymmetricAndBounded(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		word := rapid.StringOf(rapid.RuneFrom([]rune("abcé会 ")))
		a, b := word.Draw(r, "a"), word.Draw(r, "b")
		for _, metric := range []func(a, b string) float64{text.JaroWinkler, text.Levenshtein} {
			require.Equal(r, metric(a, b), metric(b, a))
			require.InDelta(r, 0.5, metric(a, b), 0.5)
			require.Equal(r, 1.0, metric(a, a))
		}
	})
}
