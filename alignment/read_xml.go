package alignment

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/edoal"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sssom"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

// cell is the text of a Cell of the Alignment format.
type cell struct {
	line              int
	entities          [2]string
	relation, measure string
	// complex says that an end is an EDOAL expression, not a named entity.
	complex     bool
	expressions [2]*edoal.Element
}

func (c *cell) set(element, text string) {
	switch element {
	case "relation":
		c.relation = text
	case "measure":
		c.measure = text
	}
}

func (r *reader) add(c cell) error {
	if !c.complex && (c.entities[0] == "" || c.entities[1] == "") {
		return r.errorf(c.line, "a Cell needs both entity1 and entity2")
	}
	sign, known := sssom.Relation(c.relation)
	predicate := ""
	if !known {
		if predicate = sssom.OtherPredicate(c.relation); !strings.Contains(predicate, ":/") {
			r.tolerate(c.line, fmt.Sprintf("the relation %q is neither equivalence nor subsumption, and is read as unknown", predicate))
		}
	}
	measure := cmp.Or(strings.TrimSpace(c.measure), "1")
	confidence, ok := sssom.Number(measure)
	if !ok {
		x, err := strconv.ParseFloat(measure, 64)
		if outside := x < 0 || x > 1; err != nil || !outside {
			return r.errorf(c.line, "the measure %q is not a number", measure)
		}
		r.tolerate(c.line, "a measure outside 0 to 1 is read as the nearer of the two")
		confidence = min(max(x, 0), 1)
	}
	if c.complex {
		r.tolerate(c.line, "a cell that relates expressions, not named entities, is left out, except by check, repair and merge")
		r.Complex = append(r.Complex, complexOf(c, Relation(sign), confidence))
		return nil
	}
	r.Correspondences = append(r.Correspondences, Correspondence{
		Source: Entity{IRI: c.entities[0]}, Target: Entity{IRI: c.entities[1]}, Relation: Relation(sign), Confidence: confidence,
		Predicate: predicate,
	})
	return nil
}

// xmlReader reads the Alignment format as plain XML, by local names: published
// references are often not valid RDF, and differ in their namespace.
type xmlReader struct {
	*reader
	s    *xmlscan.Scanner
	base string
	// fault is the error of the scanner, if it had one.
	fault error
}

func (r *reader) readXML(ctx context.Context, data []byte) error {
	x := xmlReader{reader: r, s: xmlscan.New(ctx, bytes.NewReader(data), r.syntaxOptions())}
	err := x.document()
	if fault, ok := errors.AsType[*syntax.Error](x.fault); ok {
		return r.salvage(ctx, data, fault)
	}
	return cmp.Or(x.fault, err)
}

// next returns EOF from the first fault on.
func (x *xmlReader) next() (kind xmlscan.Kind) {
	if x.fault == nil {
		kind, x.fault = x.s.Next()
	}
	if x.fault != nil {
		return xmlscan.EOF
	}
	return kind
}

func (x *xmlReader) document() error {
	for kind := x.next(); kind != xmlscan.EOF; kind = x.next() {
		if kind != xmlscan.Start {
			continue
		}
		if base, ok := x.s.Attr(xmlscan.NamespaceXML, "base"); ok {
			x.base = base
		}
		switch x.s.Local {
		case "onto1":
			x.ontology(&x.Source)
		case "onto2":
			x.ontology(&x.Target)
		case "uri1":
			x.Source.IRI = cmp.Or(x.text(), x.Source.IRI)
		case "uri2":
			x.Target.IRI = cmp.Or(x.text(), x.Target.IRI)
		case "Cell":
			if err := x.add(x.cell()); err != nil {
				return err
			}
		case "entity1", "entity2":
			return x.s.Errorf("%s stands outside a Cell", x.s.Local)
		}
	}
	return nil
}

// children reads to the end of the current element and returns its own text. It calls
// child at the start of each child, which must read to that one's end.
func (x *xmlReader) children(child func()) string {
	var text []byte
	for {
		switch x.next() {
		case xmlscan.Start:
			child()
		case xmlscan.Text:
			if len(text) > 0 || !xmlscan.IsBlank(x.s.Text) {
				text = append(text, x.s.Text...)
			}
		default:
			return string(bytes.TrimSpace(text))
		}
	}
}

func (x *xmlReader) text() string { return x.children(func() { x.text() }) }

// iri returns the IRI in an attribute of the current element, or "".
func (x *xmlReader) iri() string {
	for _, a := range x.s.Attrs {
		if a.Local != "resource" && a.Local != "about" {
			continue
		}
		if x.base != "" && !bytes.ContainsRune(a.Value, ':') {
			return rdf.Resolve(x.base, string(a.Value))
		}
		return string(a.Value)
	}
	return ""
}

func (x *xmlReader) ontology(o *Ontology) {
	o.IRI = cmp.Or(o.IRI, x.iri())
	text := x.children(func() {
		switch x.s.Local {
		case "Ontology":
			x.ontology(o)
		case "location":
			o.Location = x.text()
		default:
			x.text()
		}
	})
	o.IRI = cmp.Or(o.IRI, text)
}

func (x *xmlReader) cell() cell {
	var c cell
	c.line, _ = x.s.Position()
	for _, a := range x.s.Attrs {
		c.set(a.Local, string(a.Value))
	}
	x.children(func() {
		switch element := x.s.Local; element {
		case "entity1", "entity2":
			end := &c.entities[element[len(element)-1]-'1']
			if *end != "" && x.fault == nil {
				x.fault = x.s.Errorf("a Cell has %s twice", element)
			}
			*end = x.entity(&c, element[len(element)-1]-'1')
		default:
			c.set(element, cmp.Or(x.iri(), x.text()))
		}
	})
	return c
}

// entity reads an IRI from an attribute, from the text, or from an EDOAL element inside.
func (x *xmlReader) entity(c *cell, end byte) string {
	iri := x.iri()
	text := x.children(func() {
		c.expressions[end] = x.expression()
		iri = c.expressions[end].IRI
		c.complex = c.complex || iri == ""
	})
	return cmp.Or(iri, text)
}
