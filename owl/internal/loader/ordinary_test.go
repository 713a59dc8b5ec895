package loader_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/turtle"
)

// triples loads a file of a folder, and returns it as N-Triples.
func triples(t *testing.T, dir, name string, opts load.Options) string {
	t.Helper()
	d, err := load.Graph(t.Context(), filepath.Join(dir, name), opts)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, turtle.WriteNTriples(&text, d.Graph))
	return text.String()
}

func TestImportsAreFoundElsewhereInACheckout(t *testing.T) {
	const b = "http://example.org/b"
	for name, files := range map[string]map[string]string{
		"a catalog above": {"catalog-v001.xml": catalog(`<uri name="` + b + `" uri="lib/1"/>`), "lib/1": module("b")},
		"a rewrite":       {"src/catalog-v001.xml": catalog(`<rewriteURI uriStartString="http://example.org/" rewritePrefix="../lib/"/>`), "lib/b": module("b")},
		"a next catalog":  {"src/catalog-v001.xml": catalog(`<nextCatalog catalog="../lib/c"/>`), "lib/c": catalog(`<uri name="` + b + `" uri="1"/><nextCatalog catalog="c"/>`), "lib/1": module("b")},
		"a folder below":  {"src/imports/old/1.owl": module("b")},
		"a folder beside": {".git/HEAD": "", "lib/1.owl": module("b")},
	} {
		files["src/main"] = module("a", b)
		assert.Contains(t, triples(t, folder(t, files), "src/main", load.Options{}), "<urn:b>", name)
	}
	dir := folder(t, map[string]string{"src/main": module("a", b), "lib/1.owl": module("b"), "lib/c": catalog(`<uri name="` + b + `" uri="1.owl"/>`)})
	assert.NotContains(t, triples(t, dir, "src/main", load.Options{}), "<urn:b>", "outside a checkout")
	assert.Contains(t, triples(t, dir, "src/main", load.Options{Catalogs: []string{filepath.Join(dir, "lib", "c")}}), "<urn:b>")
}

func TestOrdinaryFiles(t *testing.T) {
	const shapes = `@prefix : <urn:x:> . @prefix sh: <http://www.w3.org/ns/shacl#> .
		:S sh:targetClass :Room ; sh:property [ sh:path :area ; sh:name "floor area" ], [ sh:path :in ; sh:class :House ] .`
	dir := folder(t, map[string]string{
		"quads":            "<http://xmlns.example/a> <urn:p> <urn:b> <http://xmlns.example/> .\n",
		"shapes":           shapes,
		"local":            `{"@context": "parts/c", "@id": "urn:a", "p": "v"}`,
		"remote":           `{"@context": "https://example.org/c", "@id": "urn:a", "p": "v"}`,
		"parts/c":          `{"@context": {"p": "urn:p"}}`,
		"relative":         `{"@context": [{"@base": "http://a/o"}, {"@vocab": "#"}], "@id": "#Größe%20x", "@type": "T"}`,
		"script":           "THROW 1;\nCREATE TABLE t (x int);",
		"class.obo":        "format-version: 1.2\nsynonymtypedef: A \"a\" EXACT\n[Term]\nid: T:1\nsynonym: \"t\" A []\nrelationship: r T:2\n[Typedef]\nid: r\nis_class_level: true\n",
		"twice.ttl":        `<urn:a> <urn:p> "CafÃ©", "5 Å²" .`,
		"scoped":           `{"@context": {"x": "urn:x:", "p": "x:p", "T": {"@id": "x:T", "@context": {"q": "p"}}}, "@graph": [` + strings.Repeat(`{"@id": "x:a", "@type": "T", "q": "v"},`, 30) + `{}]}`,
		"catalog-v001.xml": catalog(`<uri name="https://example.org/c" uri="parts/c"/>`),
	})
	for name, wanted := range map[string][]string{
		"quads": {"<http://xmlns.example/a> <urn:p> <urn:b> ."}, "local": {`<urn:p> "v"`}, "remote": {`<urn:p> "v"`},
		"shapes":   {"<urn:x:area> <" + rdf.NamespaceRDFS + `label> "floor area"`, "<urn:x:in> <" + rdf.NamespaceRDF + "type> <" + rdf.NamespaceOWL + "ObjectProperty>", "<urn:x:Room> <"},
		"relative": {"<http://a/o#Größe%20x> ", "<http://a/o#T>"}, "script": {"<file:///script/t#x>"},
		"class.obo": {"#hasValue>", "#hasExactSynonym>"}, "twice.ttl": {`"Café"`, `"5 Å²"`}, "scoped": {`<urn:x:a> <urn:x:p> "v"`},
	} {
		for _, want := range wanted {
			assert.Contains(t, triples(t, dir, name, load.Options{}), want, name)
		}
	}
}

func TestAFourthTermInTurtleIsAFault(t *testing.T) {
	_, err := load.Read(t.Context(), strings.NewReader("@prefix : <urn:x:> .\n:a :p <urn:b> <urn:c> ."), "doc", load.Options{})
	assert.ErrorContains(t, err, `doc:2:15: expected "."`)
}

func TestGrowthThroughPrefixesIsLimited(t *testing.T) {
	long := "http://a/" + strings.Repeat("x", 100_000) + "/"
	for name, parts := range map[string][3]string{
		"turtle":     {"@prefix : <" + long + "> .\n", ":a%d a :C .\n", ""},
		"base":       {"@base <" + long + "> .\n", "<a%d> a <C> .\n", ""},
		"rdfxml":     {strings.TrimSuffix(startRDFXML, ">") + ` xml:base="` + long + `">`, "<A rdf:about='a%d'/>\n", "</rdf:RDF>"},
		"functional": {"Prefix(:=<" + long + ">) Ontology(\n", "Declaration(Class(:a%d))\n", ")"},
		"obo":        {"format-version: 1.2\nidspace: X " + long + "\n", "[Term]\nid: X:%d\n", ""},
		"jsonld":     {`{"@context": {"x": "` + long + `"}, "@graph": [`, `{"@id": "x:%d", "@type": "x:C"},`, "{}]}"},
	} {
		var text strings.Builder
		for i := range 2000 {
			fmt.Fprintf(&text, parts[1], i)
		}
		_, err := load.Read(t.Context(), strings.NewReader(parts[0]+text.String()+parts[2]), "doc", load.Options{})
		require.ErrorContains(t, err, "the limit of", name)
		assert.Regexp(t, `^doc:\d+`, err.Error(), name)
	}
}

func TestOnlyWhatAnImportAloneDefinesIsMarked(t *testing.T) {
	main := `Ontology(<urn:main> Import(<http://example.org/b>) Declaration(Class(<urn:b>)) Declaration(Class(<urn:own>)) SubClassOf(<urn:sub> <urn:b>))`
	o, err := load.Ontology(t.Context(), filepath.Join(folder(t, map[string]string{"main": main, "1": module("b")}), "main"), load.Options{})
	require.NoError(t, err)
	imported := map[string]bool{}
	for c := range o.All(owl.Class) {
		imported[o.IRI(c)] = o.Graph().Imported(o.Term(c))
	}
	assert.Equal(t, map[string]bool{"urn:b": true, "urn:own": false, "urn:sub": false}, imported)
}
