// Package sniff tells the formats of alignments from each other, and from ontologies.
package sniff

import (
	"bytes"
	"io"
	"regexp"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/syntax"
)

// headSize is how much of a document decides, with room for a long curie_map or DTD.
const headSize = 1 << 20

// Kind is a family of formats.
type Kind int

// The kinds. Table is also the answer for text that is none of the others.
const (
	Table Kind = iota
	AlignmentXML
	AlignmentJSON
	Ontology
	Workbook
	SSSOMJSON
)

const (
	// alignmentStart is an Alignment element at the root or right inside it, or else
	// one of its parts.
	alignmentStart = `(^|<[\w.-]*:?RDF\b[^>]*>|\?>)\s*<([\w.-]+:)?Alignment[\s/>]|<([\w.-]+:)?(entity1|onto1|uri1)[\s>]`
	// bracketedPair is a row of IRIs in angle brackets, which is not a triple.
	bracketedPair = `^<[^<>\s]+:[^<>\s]*>\s*([,;|\t].*<[^<>]*>.*[^.;,]|[,;|\t].*>|([=<>] +)?<[^<>]*>[ \d.]*\d|([=<>] +)?<[^<>]*>)$`
	// mappingSet is a key that only SSSOM's JSON has with such a value.
	mappingSet = `"mappings"\s*:\s*\[\s*(\]|\{[^{}]*"(predicate_id|subject_id)")|"mapping_set_id"\s*:\s*"`
	// ontologyStart is how RDF/XML, OWL/XML, JSON, Turtle, the functional and Manchester
	// syntaxes, OBO and SQL begin.
	ontologyStart = `^([<{\[!]|_:|@prefix|@base|(?i:prefix|base)\s.*<|(Prefix|Ontology)\s*[(:]|(format-version|ontology|data-version):|` +
		`--( |$)|/\*|(?i:create|drop|pragma|set|begin)\s+\w+[\s=;])`
)

// Peek returns the kind of a document, and a reader of all of its bytes as they were.
// The name stands in errors.
func Peek(r io.Reader, name string) (Kind, io.Reader, error) {
	start, r, err := input.Start(r)
	if err != nil || sheet.IsWorkbook(start) {
		return Workbook, r, err
	}
	var consumed bytes.Buffer
	text, err := input.Decode(io.TeeReader(r, &consumed), syntax.Options{File: name})
	if err != nil {
		return 0, nil, err
	}
	head, err := io.ReadAll(io.LimitReader(text, headSize))
	if len(head) < headSize { // r has ended, and a terminal would wait if it were read again
		return kindOf(bytes.TrimSpace(head)), &consumed, err
	}
	return kindOf(bytes.TrimSpace(head)), io.MultiReader(&consumed, r), err
}

func kindOf(head []byte) Kind {
	switch line := firstLine(head); {
	case bytes.HasPrefix(head, []byte("<")) && bytes.Contains(head, []byte("Alignment")) && matches(alignmentStart, head):
		return AlignmentXML
	case bytes.HasPrefix(head, []byte("{")) && (bytes.Contains(head, []byte(`"iliads-alignment"`)) || bytes.Contains(head, []byte(`"correspondences"`))):
		return AlignmentJSON
	case bytes.HasPrefix(head, []byte("{")) && matches(mappingSet, head):
		return SSSOMJSON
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
