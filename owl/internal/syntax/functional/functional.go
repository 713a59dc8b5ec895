// Package functional reads OWL 2's functional-style syntax.
package functional

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/owllex"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

const symbols = "()="

// Format is functional-style syntax.
func Format() syntax.Format { return syntax.Format{Name: "functional", Sniff: sniff, Read: read} }

func sniff(head []byte) bool {
	l := owllex.New(scan.OfHead(head), nil, "", symbols)
	return (l.Take("Prefix") || l.Take("Ontology")) && l.Take("(")
}

type parser struct {
	*owllex.Lexer
	// stack holds the arguments of the constructs that are open.
	stack []owlrdf.Value
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	return Read(ctx, r, b, opts, rdf.None)
}

// Read reads a document. Unless host is rdf.None, the document is embedded in that
// ontology, and gets no header of its own.
func Read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options, host rdf.Term) error {
	p := parser{Lexer: owllex.New(scan.New(ctx, r, opts), b, opts.Base, symbols)}
	for p.Take("Prefix") {
		p.Expect("(")
		name := p.Next()
		p.Expect("=")
		p.Prefix(name)
		p.Expect(")")
	}
	p.Expect("Ontology")
	p.Expect("(")
	name := p.optionalIRI()
	p.Mapper.Ontology(cmp.Or(host, name), p.optionalIRI())
	for p.Err() == nil && !p.Take(")") {
		at := p.Token.At
		p.Mapper.State(p.value())
		p.Check(at)
	}
	if p.Token.Kind != owllex.End {
		p.Unexpected(p.Token, "nothing after the ontology")
	}
	return p.Err()
}

func isName(t owllex.Token) bool {
	return t.Kind == owllex.IRI || t.Kind == owllex.Word && strings.Contains(t.Text, ":")
}

func (p *parser) optionalIRI() rdf.Term {
	if !isName(p.Token) {
		return rdf.None
	}
	return p.Name(p.Next()).Term
}

func (p *parser) value() owlrdf.Value {
	if p.Token.Kind == owllex.String {
		return p.Literal()
	}
	t := p.Next()
	switch {
	case isName(t):
		return p.Name(t)
	case t.Kind != owllex.Word:
		p.Unexpected(t, `a name, a literal, a construct or ")"`)
		return owlrdf.Value{}
	case t.Text[0] <= '9':
		defer p.Check(t.At)
		return p.Mapper.Count(t.Text)
	case !owlrdf.IsConstruct(t.Text):
		p.Unexpected(t, "a construct of OWL 2 or a name with a prefix")
	}
	return p.construct(t.Text, t.At)
}

// construct reads a list of arguments in parentheses.
func (p *parser) construct(name string, at scan.Position) owlrdf.Value {
	p.Expect("(")
	start, keys := len(p.stack), "ObjectKeys"
	for p.Enter(); p.Err() == nil && !p.Take(")"); {
		var v owlrdf.Value
		switch next := p.Token.At; {
		case name == "HasKey" && p.Token.Is("("):
			v, keys = p.construct(keys, next), "DataKeys"
		case name == "DatatypeRestriction" && len(p.stack) > start:
			v = p.Mapper.Apply("FacetRestriction", p.value(), p.value())
			p.Check(next)
		default:
			v = p.value()
		}
		p.stack = append(p.stack, v)
	}
	p.Leave()
	v := p.Mapper.Apply(name, p.stack[start:]...)
	p.stack = p.stack[:start]
	p.Check(at)
	return v
}
