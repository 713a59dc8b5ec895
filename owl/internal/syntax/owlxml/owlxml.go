// Package owlxml reads OWL 2's XML serialization, whose elements are the constructs
// of functional syntax.
package owlxml

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// Format is OWL/XML.
func Format() syntax.Format { return syntax.Format{Name: "owlxml", Sniff: sniff, Read: read} }

var root = xmlscan.Name{Space: rdf.NamespaceOWL, Local: "Ontology"}

// sniff minds that RDF/XML may also have owl:Ontology as its root, with rdf:about.
func sniff(head []byte) bool {
	s, ok := xmlscan.AtRoot(head)
	_, about := s.Attr(rdf.NamespaceRDF, "about")
	return ok && s.Name == root && !about
}

type parser struct {
	*xmlscan.Scanner
	b       *rdf.Builder
	m       *owlrdf.Mapper
	content []byte
	// stack holds the arguments of the elements that are open.
	stack []owlrdf.Value
}

// scope is what an element inherits.
type scope struct{ base, language string }

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	p := parser{Scanner: xmlscan.New(ctx, r, opts), b: b, m: owlrdf.New(b)}
	if _, err := p.Next(); err != nil {
		return err
	}
	if p.Name != root {
		return p.Errorf("the root of OWL/XML is <Ontology> in the OWL namespace, not <%s>", p.Raw)
	}
	in := p.enter(scope{base: opts.Base})
	p.m.Ontology(p.iriAttribute("ontologyIRI", in), p.iriAttribute("versionIRI", in))
	err := p.children(func() error {
		if p.Local == "Prefix" {
			name, _ := p.Attr("", "name")
			iri, _ := p.Attr("", "IRI")
			p.m.Prefix(strings.TrimSuffix(name, ":"), rdf.Resolve(in.base, iri))
			_, err := p.text()
			return err
		}
		v, err := p.element(in)
		if err == nil {
			p.m.State(v)
			err = p.fault()
		}
		return err
	})
	if err == nil {
		_, err = p.NextTag()
	}
	return err
}

func (p *parser) enter(outer scope) scope {
	if base, ok := p.Attr(xmlscan.NamespaceXML, "base"); ok {
		outer.base = rdf.Resolve(outer.base, base)
	}
	if language, ok := p.Attr(xmlscan.NamespaceXML, "lang"); ok {
		outer.language = language
	}
	return outer
}

func (p *parser) iriAttribute(name string, in scope) rdf.Term {
	if iri, ok := p.Attr("", name); ok {
		return p.b.IRI(rdf.Resolve(in.base, iri))
	}
	return rdf.None
}

// fault gives a fault of the mapping, if there is one, the current position.
func (p *parser) fault() error {
	if err := p.m.Err(); err != nil {
		return p.Errorf("%v", err)
	}
	return nil
}

// children calls visit at the start of each child of the current element.
func (p *parser) children(visit func() error) error {
	for {
		kind, err := p.NextTag()
		switch {
		case err != nil || kind == xmlscan.End:
			return err
		case kind != xmlscan.Start:
			return p.Errorf("expected an element, found the text %s", scan.Quote(string(p.Text)))
		}
		if err := visit(); err != nil {
			return err
		}
	}
}

// text returns the content of the current element.
func (p *parser) text() (string, error) {
	for p.content = p.content[:0]; ; p.content = append(p.content, p.Text...) {
		kind, err := p.Next()
		switch err = cmp.Or(err, p.CheckLength(p.content)); {
		case err != nil || kind == xmlscan.End:
			return string(p.content), err
		case kind != xmlscan.Text:
			return "", p.Errorf("expected text, found <%s>", p.Raw)
		}
	}
}

// element maps the element that has just started.
func (p *parser) element(outer scope) (v owlrdf.Value, err error) {
	switch in := p.enter(outer); {
	case p.Space != rdf.NamespaceOWL:
		return v, p.Errorf("<%s> is not in the OWL namespace", p.Raw)
	case p.Local == "Literal", p.Local == "IRI", p.Local == "AbbreviatedIRI", p.Local == "Import", p.Local == "AnonymousIndividual":
		v, err = p.leaf(in)
	default:
		v, err = p.construct(in)
	}
	if err == nil {
		err = p.fault()
	}
	return v, err
}

func (p *parser) leaf(in scope) (owlrdf.Value, error) {
	name, datatype := p.Local, p.iriAttribute("datatypeIRI", in)
	label, _ := p.Attr("", "nodeID")
	text, err := p.text()
	switch {
	case name == "AnonymousIndividual":
		return p.m.Anonymous(label), err
	case name == "AbbreviatedIRI":
		return p.m.Expand(strings.TrimSpace(text)), err
	case name != "Literal":
		iri := owlrdf.Named(p.b.IRI(rdf.Resolve(in.base, strings.TrimSpace(text))))
		if name == "Import" {
			return p.m.Apply(name, iri), err
		}
		return iri, err
	case datatype == rdf.None, datatype == rdf.RDFPlainLiteral, datatype == rdf.RDFLangString:
		return owlrdf.Literal(p.b.Tagged(text, in.language)), err
	}
	return owlrdf.Literal(p.b.Literal(text, datatype)), err
}

// construct maps an element whose arguments are its attributes, then its children.
func (p *parser) construct(in scope) (owlrdf.Value, error) {
	name, start := p.Local, len(p.stack)
	if !owlrdf.IsConstruct(name) {
		return owlrdf.Value{}, p.Errorf("<%s> is not a construct of OWL 2", p.Raw)
	}
	for _, a := range p.Attrs {
		switch a.Local {
		case "IRI", "facet":
			p.stack = append(p.stack, owlrdf.Named(p.b.IRI(rdf.Resolve(in.base, string(a.Value)))))
		case "abbreviatedIRI":
			p.stack = append(p.stack, p.m.Expand(string(a.Value)))
		case "cardinality":
			p.stack = append(p.stack, p.m.Count(strings.TrimSpace(string(a.Value))))
		}
	}
	err := p.children(func() error {
		v, err := p.element(in)
		p.stack = append(p.stack, v)
		return err
	})
	v := p.m.Apply(name, p.stack[start:]...)
	p.stack = p.stack[:start]
	return v, err
}
