// Package syntaxtest is what the tests of the readers share.
package syntaxtest

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// Base is the base IRI of every document that this package reads.
const Base = "http://example.org/doc"

// Result is what reading a document gave.
type Result struct {
	Graph    *rdf.Graph
	Warnings []string
	Err      error
}

// Read reads a document under the name "doc".
func Read(format syntax.Format, document string) Result {
	var result Result
	b := rdf.NewBuilder()
	// Short reads move the edges of buffers through the document.
	result.Err = format.Read(context.Background(), iotest.HalfReader(strings.NewReader(document)), b, syntax.Options{
		File: "doc", Base: Base, Limits: syntax.DefaultLimits(),
		Warn: func(e *syntax.Error) { result.Warnings = append(result.Warnings, e.Error()) },
	})
	if result.Err == nil {
		result.Graph = b.Graph()
	}
	return result
}

// Statements reads a document that must be recognised and raise no warning, and describes it.
func Statements(t testing.TB, format syntax.Format, document string) []string {
	t.Helper()
	assert.True(t, format.Sniff([]byte(document)), "the syntax is not recognised")
	result := Read(format, document)
	require.NoError(t, result.Err)
	assert.Empty(t, result.Warnings)
	return Describe(result.Graph)
}

// Fixture returns a file of the package's testdata folder.
func Fixture(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return string(content)
}

// Describe returns a graph as sorted lines in the manner of Turtle. IRIs are
// shortened, and blank nodes and lists are written in place.
func Describe(g *rdf.Graph) []string {
	d := describer{g: g, open: map[rdf.Term]bool{}}
	isObject := map[rdf.Term]bool{}
	for _, t := range g.Triples() {
		isObject[t.O] = true
	}
	var lines []string
	for _, t := range g.Triples() {
		if g.Kind(t.S) == rdf.IRI {
			lines = append(lines, d.term(t.S)+" "+d.term(t.P)+" "+d.term(t.O))
		} else if !isObject[t.S] && t == g.About(t.S)[0] {
			lines = append(lines, d.term(t.S))
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

type describer struct {
	g    *rdf.Graph
	open map[rdf.Term]bool
}

var shortener = strings.NewReplacer(
	rdf.NamespaceRDF+"type", "a", rdf.NamespaceRDF, "rdf:", rdf.NamespaceRDFS, "", rdf.NamespaceOWL, "",
	rdf.NamespaceXSD, "xsd:", rdf.NamespaceSKOS, "skos:", "http://www.w3.org/2003/11/swrl#", "swrl:",
	"http://purl.obolibrary.org/obo/", "obo:", "http://www.geneontology.org/formats/oboInOwl#", "oio:",
	Base+"#", ":", Base+"/", ":",
)

func (d describer) term(x rdf.Term) string {
	switch {
	case d.g.Kind(x) == rdf.IRI:
		return shortener.Replace(d.g.Text(x))
	case d.g.Kind(x) == rdf.Blank:
		return d.blank(x)
	case d.g.Language(x) != "":
		return fmt.Sprintf("%q@%s", d.g.Text(x), d.g.Language(x))
	case d.g.Datatype(x) != rdf.XSDString:
		return fmt.Sprintf("%q^^%s", d.g.Text(x), d.term(d.g.Datatype(x)))
	}
	return strconv.Quote(d.g.Text(x))
}

func (d describer) blank(x rdf.Term) string {
	if d.open[x] {
		return "[…]"
	}
	d.open[x] = true
	defer delete(d.open, x)
	var parts []string
	if members, ok := d.g.List(x); ok {
		for _, member := range members {
			parts = append(parts, d.term(member))
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	for _, t := range d.g.About(x) {
		parts = append(parts, d.term(t.P)+" "+d.term(t.O))
	}
	slices.Sort(parts)
	return "[" + strings.Join(parts, "; ") + "]"
}
