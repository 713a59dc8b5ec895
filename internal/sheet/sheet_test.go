package sheet

import (
	"bufio"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParse(t *testing.T) {
	for text, want := range map[string][]Record{
		"a,b\r\n,,\r\nc,d,,":      {{Line: 1, Cells: []string{"a", "b"}}, {Line: 3, Cells: []string{"c", "d"}}},
		"a;0,5\rb; 1,0 ":          {{Line: 1, Cells: []string{"a", "0,5"}}, {Line: 2, Cells: []string{"b", "1,0"}}},
		"sep=|\na,b|c":            {{Line: 2, Cells: []string{"a,b", "c"}}},
		`"a, \"b\"",c`:            {{Line: 1, Cells: []string{`a, "b"`, "c"}}},
		"a  b":                    {{Line: 1, Cells: []string{"a", "b"}}},
		"\"a;\n\"\"b\",c\nd,e":    {{Line: 1, Cells: []string{"a;\n\"b", "c"}}, {Line: 3, Cells: []string{"d", "e"}}},
		"\"a\" b\t5\" nail":       {{Line: 1, Cells: []string{`"a" b`, `5" nail`}}},
		"# it's \"x\t\t\n'=\t'a":  {{Line: 1, Comment: `# it's "x`}, {Line: 2, Cells: []string{"=", "'a"}}},
		"\"#a: b, c\",,\nd,e\n\n": {{Line: 1, Comment: "#a: b, c"}, {Line: 2, Cells: []string{"d", "e"}}},
	} {
		got, err := Parse(text, "t")
		require.NoError(t, err, text)
		for i := range got {
			got[i].Raw = ""
		}
		assert.Equal(t, want, got, text)
	}
}

func TestParseRefuses(t *testing.T) {
	_, err := Parse("a,b\nc,\"d\ne,f\n", "t.csv")
	require.EqualError(t, err, "t.csv:2: a quotation mark opens a cell that never ends")
	_, err = Parse(strings.Repeat("a,", maxColumns+1), "t.csv")
	assert.EqualError(t, err, "t.csv:1: more than the limit of 1000 columns")
}

func written(t *testing.T, cells ...string) string {
	t.Helper()
	var text strings.Builder
	out := bufio.NewWriter(&text)
	require.NoError(t, WriteRow(out, cells))
	require.NoError(t, out.Flush())
	return text.String()
}

func TestFormulasStayText(t *testing.T) {
	assert.Equal(t, "'=1+1\t'@a\t'-a\t' +a\t''=a\t-1.5\t5'\n", written(t, "=1+1", "@a", "-a", " +a", "'=a", "-1.5", "5'"))
}

func FuzzCellRoundTrip(f *testing.F) {
	for _, seed := range []string{"", "=A1", "'=", " a ", "\"", "a\r\nb", "\t-", ";,|", "a\n,\n,\n,\n", "\u00a0"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		_, _ = Parse(cell, "t") // must not panic
		records, err := Parse(written(t, "first", cell, "last"), "t")
		require.NoError(t, err)
		require.Len(t, records, 1)
		assert.Equal(t, []string{"first", cell, "last"}, records[0].Cells)
	})
}
