// Package manchester reads OWL 2's Manchester syntax, with the rules and general
// class axioms that the OWL API adds to it.
//
// The syntax writes object and data properties alike, and only their frames tell
// them apart. So each axiom is parsed into a small tree, and one that uses a
// property before its frame waits for the end of the document.
package manchester

import (
	"context"
	"io"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/owllex"
)

const symbols = "()[]{},"

// Format is Manchester syntax.
func Format() syntax.Format { return syntax.Format{Name: "manchester", Sniff: sniff, Read: read} }

func sniff(head []byte) bool {
	l := owllex.New(scan.OfHead(head), nil, "", symbols)
	_, isFrame := frames[l.Token.Text]
	return l.Token.Kind == owllex.Word && (isFrame || l.Token.Is("Prefix:") || l.Token.Is("Ontology:"))
}

type parser struct {
	*owllex.Lexer
	b *rdf.Builder
	// waiting holds the axioms that use a property whose frame has not come yet.
	waiting []node
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	p := parser{Lexer: owllex.New(scan.New(ctx, r, opts), b, opts.Base, symbols), b: b}
	p.Mapper.Prefix("", rdf.Resolve(opts.Base, "#"))
	p.Mapper.Prefix("swrlb", namespaceSWRLB) // the OWL API uses it without declaring it
	for p.Take("Prefix:") {
		p.Prefix(p.Next())
	}
	p.header()
	for p.Err() == nil && p.Token.Kind != owllex.End {
		p.frame()
	}
	for _, axiom := range p.waiting {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.build(axiom, false)
	}
	return p.Err()
}

func (p *parser) header() {
	var iris [2]rdf.Term
	if p.Take("Ontology:") {
		for i := 0; i < len(iris) && p.seesName(); i++ {
			iris[i] = p.name().value.Term
		}
	}
	p.Mapper.Ontology(iris[0], iris[1])
	for p.Token.Is("Import:") || p.Token.Is("Annotations:") {
		if at := p.Token.At; p.Take("Import:") {
			p.state(node{name: "Import", args: []node{p.name()}, at: at})
		}
		for _, annotation := range p.annotations() {
			p.Mapper.State(p.build(annotation, false))
		}
		if p.Err() != nil {
			return
		}
	}
}

func (p *parser) frame() {
	keyword := p.Next()
	if f, ok := frames[keyword.Text]; ok && keyword.Kind == owllex.Word {
		p.entityFrame(f, keyword.At)
	} else if name, ok := groupAxioms[keyword.Text]; ok && keyword.Kind == owllex.Word {
		p.state(node{name: name, args: append(p.annotations(), p.list(",", p.expression)...), at: keyword.At})
	} else if keyword.Is("Rule:") {
		p.state(p.rule(keyword.At))
	} else {
		p.Unexpected(keyword, `a keyword such as "Class:" that suits this place`)
	}
}

func (p *parser) entityFrame(f frame, at scan.Position) {
	notes := p.annotations()
	subject := p.expression()
	if subject.value.IsIRI() {
		entity := node{name: f.entity, args: []node{subject}, at: at}
		p.state(node{name: "Declaration", args: append(notes, entity), at: at})
	}
	for p.Err() == nil && p.Token.Kind == owllex.Word {
		read, ok := f.sections[p.Token.Text]
		if p.Token.Is("Annotations:") {
			read, ok = annotationAssertion, true
		}
		if !ok {
			return
		}
		for p.Next(); ; {
			at, notes := p.Token.At, p.annotations()
			axiom := read(p, subject)
			axiom.args, axiom.at = append(notes, axiom.args...), at
			if p.state(axiom); !p.Take(",") {
				break
			}
		}
	}
}

// annotations reads the lists of annotations that come next, if any do.
func (p *parser) annotations() []node {
	var notes []node
	defer p.Leave()
	for p.Enter(); p.Take("Annotations:"); {
		notes = append(notes, p.list(",", func() node {
			return node{name: "Annotation", at: p.Token.At, args: append(p.annotations(), p.name(), p.nameOrLiteral())}
		})...)
	}
	return notes
}

// list reads one or more items with a separator between them.
func (p *parser) list(separator string, item func() node) []node {
	items := []node{item()}
	for p.Take(separator) {
		items = append(items, item())
	}
	return items
}
