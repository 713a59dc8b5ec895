package plain

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLine(t *testing.T) {
	for text, want := range map[string]string{
		"cœur 心臓 'x'":    "cœur 心臓 'x'",
		"\x1b[31mred\a":  `\x1b[31mred\a`,
		"a\nb\tc":        `a\nb\tc`,
		"a\u202eb\u009b": `a\u202eb\u009b`,
		"a\x9bb":         "a\ufffdb",
	} {
		assert.Equal(t, want, Line(text))
	}
}

func TestCount(t *testing.T) {
	assert.Equal(t, []string{"1 class", "0 classes", "2 properties", "2 pairs"},
		[]string{Count(1, "class"), Count(0, "class"), Count(2, "property"), Count(2, "pair")})
}

func TestTableLinesUpWideScripts(t *testing.T) {
	var out strings.Builder
	require.NoError(t, Table(&out, slices.Values([][]string{{"心臓", "1"}, {"heart", "2", ""}, nil, {"\r", "3"}})))
	assert.Equal(t, "心臓   1\nheart  2\n\n\\r     3\n", out.String())
}

type screen struct {
	strings.Builder
	columns int
}

func (s *screen) Columns() int { return s.columns }

func TestATableFitsItsScreen(t *testing.T) {
	s := &screen{columns: 30}
	require.NoError(t, Table(s, slices.Values([][]string{{"left ventricle of the heart", "=", "a reason of several words"}, {"心臓の左心室と右心室と心房", "<"}})))
	assert.Equal(t, "left v…heart  =  a reason of\n                 several words\n心臓の…心房   <\n", s.String())
}
