// Package sniff tells the formats of alignments from each other, and from ontologies.
package sniff

import (
	"bytes"
	"regexp"
)

// HeadSize is how much of a document decides, with room for a long curie_map or DTD.
const HeadSize = 1 << 20

// Kind is a family of formats.
type Kind int

// The kinds. Table is also the answer for text that is none of the others.
const (
	Table Kind = iota
	AlignmentXML
	AlignmentJSON
	Ontology
)

const (
	// alignmentStart is an Alignment element at the root or right inside it, or else
	// the first end of a cell.
	alignmentStart = `(^|<[\w.-]*:?RDF\b[^>]*>|\?>)\s*<([\w.-]+:)?Alignment\s*/?>|<([\w.-]+:)?(entity1|onto1|uri1)[\s>]`
	// bracketedPair is a row of IRIs in angle brackets, which is not a triple.
	bracketedPair = `^<[^<>\s]+:[^<>\s]*>\s*([,;|\t].*<[^<>]*>.*[^.;,]|[,;|\t].*>|([=<>] +)?<[^<>]*>[ \d.]*\d|([=<>] +)?<[^<>]*>)$`
	// ontologyStart is how RDF/XML, OWL/XML, JSON, Turtle, the functional and Manchester
	// syntaxes, OBO and SQL begin.
	ontologyStart = `^([<{\[!]|_:|@prefix|@base|(?i:prefix|base)\s.*<|(Prefix|Ontology)\s*[(:]|(format-version|ontology|data-version):|` +
		`--( |$)|/\*|(?i:create|drop|pragma|set|begin)\s+\w+[\s=;])`
)

// Of returns the kind of the document that starts with head, which is UTF-8.
func Of(head []byte) Kind {
	head = bytes.TrimSpace(head[:min(len(head), HeadSize)])
	switch line := firstLine(head); {
	case bytes.HasPrefix(head, []byte("<")) && bytes.Contains(head, []byte("Alignment")) && matches(alignmentStart, head):
		return AlignmentXML
	case bytes.HasPrefix(head, []byte("{")) && (bytes.Contains(head, []byte(`"iliads-alignment"`)) || bytes.Contains(head, []byte(`"correspondences"`))):
		return AlignmentJSON
	case matches(ontologyStart, line) && !matches(bracketedPair, line):
		return Ontology
	}
	return Table
}

// firstLine passes over comments and empty lines.
func firstLine(text []byte) []byte {
	for line := range bytes.Lines(text) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			return line
		}
	}
	return nil
}

// matches compiles on demand, to keep the cost out of every program's start.
func matches(pattern string, text []byte) bool { return regexp.MustCompile(pattern).Match(text) }
