package loader_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// samples returns a document in each syntax, by its name. In each, one class is a
// subclass of Restaurant, and its label needs Windows-1252 or more.
func samples(t testing.TB) map[string]string {
	t.Helper()
	documents := map[string]string{}
	for _, name := range load.Syntaxes() {
		if slices.Contains([]string{"csv", "tsv", "list", "xlsx"}, name) {
			continue // package table has its own
		}
		content, err := os.ReadFile(filepath.Join("testdata", "samples", name))
		require.NoError(t, err)
		documents[name] = string(content)
	}
	return documents
}

func hierarchy(o *owl.Ontology) []string {
	var lines []string
	for c := range o.All(owl.Class) {
		for _, parent := range o.Parents(c) {
			lines = append(lines, o.Label(c)+" < "+o.Label(parent))
		}
	}
	return lines
}

func TestEverySyntaxIsRecognisedHoweverItIsSaved(t *testing.T) {
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		require.NoError(t, err)
		return encoded
	}
	for name, text := range samples(t) {
		for form, saved := range map[string]string{
			"plain":             text,
			"byte-order mark":   "\ufeff" + text,
			"CRLF":              strings.ReplaceAll(text, "\n", "\r\n"),
			"CR":                strings.ReplaceAll(text, "\n", "\r"),
			"blank lines":       "\n \n" + text,
			"no last line feed": strings.TrimSpace(text),
			"UTF-16":            encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text),
			"unmarked UTF-16":   encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
			"Windows-1252":      encode(charmap.Windows1252, text),
			"gzip":              pack(t, strings.NewReader(text)).String(),
		} {
			d, err := load.Graph(t.Context(), "-", load.Options{Stdin: strings.NewReader(saved)})
			require.NoError(t, err, "%s, %s", name, form)
			assert.Equal(t, name, d.Syntax, form)
			o, err := d.Ontology(t.Context())
			require.NoError(t, err)
			assert.Equal(t, []string{"Œil-de-bœuf_café < Restaurant"}, hierarchy(o), "%s, %s", name, form)
		}
	}
}

func TestLongCommentsDoNotHideTheSyntax(t *testing.T) {
	comments := map[string]string{
		"rdfxml": "<!-- c -->", "owlxml": "<!-- c -->", "xsd": "<!-- c -->",
		"turtle": "# c", "functional": "# c", "manchester": "# c", "obo": "! c", "sql": "-- c",
	}
	for name, comment := range comments {
		text := strings.Repeat(comment+"\n", 20_000) + strings.TrimPrefix(samples(t)[name], `<?xml version="1.0"?>`)
		d, err := load.Graph(t.Context(), "-", load.Options{Stdin: strings.NewReader(text)})
		if assert.NoError(t, err, name) {
			assert.Equal(t, name, d.Syntax)
		}
	}
}

func TestFileURL(t *testing.T) {
	dir := folder(t, map[string]string{"a b%.owl": samples(t)["obo"]})
	assert.Len(t, hierarchy(open(t, input.URL(filepath.Join(dir, "a b%.owl"))).Ontology), 1)
}

func TestWhatIsNoOntologyIsNamed(t *testing.T) {
	packed := pack(t, strings.NewReader(samples(t)["turtle"])).String()
	for content, want := range map[string]string{
		"\n<!DOCTYPE html><html></html>":                    "web page",
		"version https://git-lfs.github.com/spec/v1\noid 1": "Git LFS pointer",
		"PK\x03\x04....":                    "ZIP archive",
		"# only this\n":                     "empty",
		"404: Not Found":                    "not an ontology",
		"Dear reader,\nthis is a letter.\n": "not an ontology",
		`{"message": "gone"}`:               "states nothing",
		packed[:len(packed)/2]:              "truncated",
	} {
		_, err := load.Read(t.Context(), strings.NewReader(content), "doc", load.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestExternalEntitiesAreNeverRead(t *testing.T) {
	secret := filepath.Join(folder(t, map[string]string{"note": "private"}), "note")
	document := `<!DOCTYPE d [<!ENTITY e SYSTEM "` + input.URL(secret) + `">]>` + startRDFXML + "<A><p>&e;</p></A></rdf:RDF>"
	_, err := load.Ontology(t.Context(), filepath.Join(folder(t, map[string]string{"main": document}), "main"), load.Options{})
	assert.ErrorContains(t, err, "external")
}

// FuzzRead covers what comes before a reader: unpacking, decoding and recognition.
func FuzzRead(f *testing.F) {
	for _, text := range samples(f) {
		f.Add([]byte(text), false)
	}
	f.Add(pack(f, strings.NewReader(samples(f)["turtle"])).Bytes(), true)
	f.Add([]byte("\xff\xfe<\x00a\x00/\x00>\x00"), true)
	f.Add([]byte("<?xml version='1.0' encoding='latin-2'?>\r<a>\xe9</a>"), false)
	f.Fuzz(func(t *testing.T, content []byte, strict bool) {
		g, err := load.ReadGraph(t.Context(), bytes.NewReader(content), "doc", load.Options{Strict: strict})
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "doc:"), "%q does not name the file", err)
			return
		}
		for x := range rdf.Term(g.Terms()) {
			require.True(t, utf8.ValidString(g.Text(x)), "%q is not UTF-8", g.Text(x))
		}
	})
}
