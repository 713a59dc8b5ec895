package jsonld_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/jsonld"
)

const orchard = `{
  "@context": {"@version": 1.1, "@vocab": "http://example.org/doc#", "@language": "de", "id": "@id",
    "crop": {"@container": "@list", "@type": "@id"}, "on": {"@reverse": "bears"}, "raw": {"@type": "@json"}},
  "id": "#g",
  "@graph": [
    {"id": "#elder", "@type": "Tree", "name": "Alter", "age": 1200, "height": [2.50, -0.0], "old": true,
     "crop": ["#a", "_:b"], "raw": {"<": 1}},
    {"id": "_:b", "name": {"@value": "1", "@type": "Code"}},
    {"id": "#a", "on": {"id": "#elder"}}
  ]
}`

func TestMapping(t *testing.T) {
	assert.ElementsMatch(t, []string{
		":elder a :Tree", `:elder :name "Alter"@de`, `:elder :age "1200"^^xsd:integer`,
		`:elder :height "2.5E0"^^xsd:double`, `:elder :height "0"^^xsd:integer`, `:elder :old "true"^^xsd:boolean`,
		`:elder :crop (:a [:name "1"^^:Code])`, `:elder :raw "{\"<\":1}"^^rdf:JSON`, ":elder :bears :a",
	}, syntaxtest.Statements(t, jsonld.Format(), orchard))
}

func TestLongGraphsAreReadWhole(t *testing.T) {
	nodes := make([]string, 12_000)
	for i := range nodes {
		nodes[i] = fmt.Sprintf(`{"@id": "#n%d", "@type": "T"}`, i)
	}
	graph := `{"@context": {"@vocab": "#"}, "@id": "#g", "@graph": [` + strings.Join(nodes, ",") + "]}"
	for _, document := range []string{graph, "[" + graph + "]"} {
		got := syntaxtest.Statements(t, jsonld.Format(), document)
		assert.Len(t, got, len(nodes))
		assert.Contains(t, got, ":n0 a :T")
	}
}

func TestFaults(t *testing.T) {
	for document, want := range map[string]string{
		`{"@context": "https://example.org/c", "@id": "a"}`: `the context "https://example.org/c" is not in the file and is never fetched`,
		`{"@context": {"@import": "local.jsonld"}}`:         "is never fetched",
		`{"@id": 1}`:    "invalid JSON-LD: invalid @id value",
		`{"name": "a"}`: "this JSON states nothing as JSON-LD",
	} {
		assert.ErrorContains(t, syntaxtest.Read(jsonld.Format(), document).Err, want)
	}
}

func FuzzRead(f *testing.F) { syntaxtest.Fuzz(f, jsonld.Format(), orchard) }
