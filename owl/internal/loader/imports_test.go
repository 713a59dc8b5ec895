package loader_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

// folder writes files into a new folder and returns it.
func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	}
	return dir
}

// module returns an ontology with one class of its name.
func module(name string, imports ...string) string {
	text := "Ontology(<http://example.org/" + name + "> <http://example.org/" + name + "/2>"
	for _, iri := range imports {
		text += "Import(<" + iri + ">)"
	}
	return text + "Declaration(Class(<urn:" + name + ">)))"
}

func catalog(entries string) string {
	return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">` + entries + "</catalog>"
}

// classes loads the file "main" of a folder, and returns its labels and warnings.
func classes(t *testing.T, files map[string]string) (labels, warnings []string) {
	t.Helper()
	o, err := load.Ontology(t.Context(), filepath.Join(folder(t, files), "main"), load.Options{
		Warn: func(err error) { warnings = append(warnings, err.Error()) },
	})
	require.NoError(t, err)
	for c := range o.All(owl.Class) {
		labels = append(labels, o.Label(c))
	}
	return labels, warnings
}

func TestImportsAreFound(t *testing.T) {
	const b, c = "http://example.org/b", "http://example.org/c"
	for name, files := range map[string]map[string]string{
		"by header, in a cycle": {"main": module("a", b), "1": module("b", c), "2": module("c", "http://example.org/a", b), "3": module("d")},
		"by version":            {"main": module("a", b+"/2", c+"#"), "1": module("b"), "2": module("c")},
		"by file name":          {"main": module("a", "https://example.com/b.owl", "c.owl"), "b.owl": module("b"), "c.owl": module("c")},
		"by relative path":      {"main": module("a", "parts/1"), "parts/1": module("b", "../2"), "2": module("c")},
		"when packed":           {"main": module("a", b), "1.gz": pack(t, strings.NewReader(module("b", c))).String(), "2": module("c")},
		"by catalog": {
			"main": module("a", b, c), "my parts/1": module("b"), "my parts/2": module("c"), "old": module("d"),
			"catalog-v001.xml": catalog(`<uri name="duplicate:` + b + `" uri="old"/><uri name="` + b + `" uri="my%20parts/1"/>` +
				`<group xml:base="my parts/"><uri name="` + c + `" uri="2"/></group>`),
		},
		"past a stale catalog entry": {
			"main": module("a", b, c), "1": module("b"), "2": module("c"),
			"catalog-v001.xml": catalog(`<uri name="` + b + `" uri="file:/elsewhere/1"/>`),
		},
	} {
		labels, warnings := classes(t, files)
		assert.Equal(t, []string{"a", "b", "c"}, labels, name)
		assert.Empty(t, warnings, name)
	}
}

func TestImportsAreFoundInEverySyntax(t *testing.T) {
	const size = 2000 // makes each file longer than the start by which it is recognised
	for _, imported := range []string{
		"<http://example.org/b> a <http://www.w3.org/2002/07/owl#Ontology> ." + strings.Repeat("<urn:b> a <http://www.w3.org/2002/07/owl#Class> .\n", size),
		"Ontology: <http://example.org/b>" + strings.Repeat("\nClass: <urn:b>       ", size),
		"ontology: http://example.org/b" + strings.Repeat("\n[Term]\nid: urn:b      ", size),
		`{"graphs": [{"id": "http://example.org/b", "nodes": [` + strings.Repeat(`{"id": "urn:b", "type": "CLASS"},`, size) + `{"id": "urn:b"}]}]}`,
		"[" + strings.Repeat(`{"@id": "urn:b", "@type": "http://www.w3.org/2002/07/owl#Class"},`, size) +
			`{"@id": "http://example.org/b", "@type": "http://www.w3.org/2002/07/owl#Ontology"}]`,
	} {
		labels, _ := classes(t, map[string]string{"main": module("a", "http://example.org/b"), "1": imported})
		assert.Equal(t, []string{"a", "b"}, labels, imported[:20])
	}
}

func TestMissingImportIsAWarning(t *testing.T) {
	for _, entries := range []string{"", `<uri name="http://example.org/b" uri="gone.owl"/>`, "<unclosed>"} {
		labels, warnings := classes(t, map[string]string{"main": module("a", "http://example.org/b"), "catalog-v001.xml": catalog(entries)})
		assert.Equal(t, []string{"a"}, labels)
		require.NotEmpty(t, warnings)
		assert.Contains(t, warnings[len(warnings)-1], "the import <http://example.org/b>")
	}
}

func TestFaultInAnImportNamesItsFile(t *testing.T) {
	dir := folder(t, map[string]string{"main": module("a", "b.owl"), "b.owl": "Ontology(\nClass("})
	_, err := load.Ontology(t.Context(), filepath.Join(dir, "main"), load.Options{})
	assert.ErrorContains(t, err, filepath.Join(dir, "b.owl")+":2:")
}

func TestSchemasAreIncluded(t *testing.T) {
	schema := func(content string) string {
		return `<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema">` + content + "</x:schema>"
	}
	files := map[string]string{
		"main":         schema(`<x:include schemaLocation="common/b.xsd"/><x:complexType name="a"><x:group ref="g"/></x:complexType>`),
		"common/b.xsd": schema(`<x:include schemaLocation="../main"/><x:import schemaLocation="https://example.org/c.xsd"/><x:complexType name="b"/>`),
		"c.xsd":        schema(`<x:group name="g"><x:all><x:element name="c"><x:complexType/></x:element></x:all></x:group>`),
	}
	labels, warnings := classes(t, files)
	assert.Equal(t, []string{"a", "b", "c"}, labels)
	assert.Empty(t, warnings)
}

func TestAStreamOpensNoFile(t *testing.T) {
	t.Chdir(folder(t, map[string]string{"b.owl": module("b")}))
	var warned error
	o, err := load.Read(t.Context(), strings.NewReader(module("a", "b.owl")), "main", load.Options{Warn: func(err error) { warned = err }})
	require.NoError(t, err)
	assert.Equal(t, 1, o.Count(owl.Class))
	assert.ErrorContains(t, warned, "b.owl")
}
