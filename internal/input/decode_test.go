package input_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/testenv"
)

func TestTextSurvivesEncodingAndShortReads(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		want := "# ok\n" + rapid.StringOf(rapid.RuneFrom([]rune("aé会😀\n"))).Draw(r, "text")
		encoder := unicode.UTF8BOM.NewEncoder()
		if rapid.Bool().Draw(r, "wide") {
			encoder = unicode.UTF16(unicode.Endianness(rapid.Bool().Draw(r, "little")), unicode.UseBOM).NewEncoder()
		}
		saved, err := encoder.String(want)
		require.NoError(r, err)
		got, err := input.ReadAll(iotest.OneByteReader(strings.NewReader(saved)), syntax.Options{Strict: true})
		require.NoError(r, err)
		require.Equal(r, want, string(got))
	})
}

func TestOtherBytesAreWindows1252(t *testing.T) {
	const saved = "one\ncaf\xe9 \x80"
	var warnings []string
	got, err := input.ReadAll(strings.NewReader(saved), syntax.Options{File: "f", Warn: func(e *syntax.Error) { warnings = append(warnings, e.Error()) }})
	require.NoError(t, err)
	assert.Equal(t, "one\ncafé €", string(got))
	assert.Equal(t, []string{"f:2: the byte 0xE9 is not UTF-8; such bytes are read as Windows-1252"}, warnings)
	_, err = input.ReadAll(strings.NewReader(saved), syntax.Options{File: "f", Strict: true})
	assert.EqualError(t, err, "f:2: the byte 0xE9 is not UTF-8")
}

func TestLocations(t *testing.T) {
	for location, want := range map[string]string{"file:/a%20b.owl": "/a b.owl", "file:///a.owl": "/a.owl", "a%20b.owl": "a%20b.owl"} {
		path, err := input.Path(location)
		require.NoError(t, err)
		assert.Equal(t, want, path)
	}
	_, err := input.Path("https://example.org/o.owl")
	assert.ErrorContains(t, err, "does not use the network")
}
