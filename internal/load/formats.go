package load

import (
	"fmt"
	"strings"

	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/rdfxml"
	"github.com/iliads/iliads/internal/syntax/turtle"
)

// formats returns every syntax, in the order in which they are asked to claim a document.
func formats() []syntax.Format {
	return append([]syntax.Format{
		rdfxml.Format(),
	}, turtle.Formats()...)
}

// Syntaxes returns the names that Options.Syntax accepts.
func Syntaxes() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.Name)
	}
	return names
}

// choose returns the syntax of a name, or if that is "" of a document's content.
func choose(name, file string, head []byte) (syntax.Format, error) {
	for _, f := range formats() {
		if f.Name == name || name == "" && f.Sniff(head) {
			return f, nil
		}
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
