package loader

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/rdfxml"
	"github.com/iliads/iliads/internal/syntax/turtle"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
	"github.com/iliads/iliads/owl/internal/syntax/functional"
	"github.com/iliads/iliads/owl/internal/syntax/jsonld"
	"github.com/iliads/iliads/owl/internal/syntax/manchester"
	"github.com/iliads/iliads/owl/internal/syntax/obo"
	"github.com/iliads/iliads/owl/internal/syntax/obograph"
	"github.com/iliads/iliads/owl/internal/syntax/owlxml"
	"github.com/iliads/iliads/owl/internal/syntax/sqlddl"
	"github.com/iliads/iliads/owl/internal/syntax/table"
	"github.com/iliads/iliads/owl/internal/syntax/xsd"
)

// formats returns every syntax, in the order in which they are asked to claim a document.
func formats() []syntax.Format {
	return append([]syntax.Format{
		owlxml.Format(), xsd.Format(), rdfxml.Format(), obograph.Format(), jsonld.Format(),
		functional.Format(), manchester.Format(), obo.Format(), sqlddl.Format(),
	}, append(turtle.Formats(), tableFormats()...)...)
}

// Syntaxes returns the names that Options.Syntax accepts.
func Syntaxes() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.Name)
	}
	return names
}

// longHead is how far a document is searched for its first statement, past licence
// texts and long DTDs.
const longHead = 4 << 20

// recognise returns the syntax of a document, and the reader to go on with.
func recognise(text *bufio.Reader, name, file string) (syntax.Format, *bufio.Reader, error) {
	head, err := input.Head(text)
	if err != nil {
		return syntax.Format{}, nil, err
	}
	format, err := choose(name, file, head)
	undecided := err != nil || format.Read == nil // long comments may look like a list
	if format.Name == rdfxml.Format().Name {      // it claims all XML whose root is not in sight
		_, rooted := xmlscan.AtRoot(head)
		undecided = !rooted
	}
	if name != "" || !undecided || len(head) < input.HeadSize {
		return format, text, err
	}
	text = bufio.NewReaderSize(text, longHead)
	if head, err = text.Peek(longHead); err != nil && !errors.Is(err, io.EOF) {
		return syntax.Format{}, nil, err
	}
	format, err = choose(name, file, head)
	return format, text, err
}

// choose returns the syntax of a name, or if that is "" of a document's content.
func choose(name, file string, head []byte) (syntax.Format, error) {
	sql := sqlddl.Format()
	for _, f := range formats() {
		// The first word of a table may be one of SQL's verbs: "Release date", "Load balancer".
		if f.Name == name || name == "" && f.Sniff(head) && (f.Name != sql.Name || sqlddl.CreatesTable(head) || !table.Claims(head, file)) {
			return f, nil
		}
	}
	switch {
	case name != "":
	case sqlddl.CreatesTable(head):
		return sql, nil
	case table.Claims(head, file):
		return tableFormats()[0], nil
	}
	known := strings.Join(Syntaxes(), ", ")
	if name != "" {
		return syntax.Format{}, fmt.Errorf("the syntax %q is not one of %s", name, known)
	}
	line := 1
	for text := range strings.Lines(string(head)) {
		if text = strings.TrimSpace(text); text != "" && text[0] != '#' {
			return syntax.Format{}, &syntax.Error{File: file, Line: line,
				Cause: fmt.Sprintf("not an ontology: %.40q starts none of the known syntaxes (%s)", text, known)}
		}
		line++
	}
	return syntax.Format{}, &syntax.Error{File: file, Line: 1, Cause: "the file is empty, or holds only comments"}
}
