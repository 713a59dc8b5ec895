// Package edoal holds the expressions of EDOAL, the language in which the Alignment format
// relates more than named entities, and translates those for classes into OWL.
package edoal

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// Namespace is that of EDOAL's elements.
const Namespace = "http://ns.inria.org/edoal/1.0/#"

// maxDepth bounds the nesting of a text that Parse reads.
const maxDepth = 500

// Element is an XML element of an expression, known by its local name.
type Element struct {
	Name string
	// IRI is its rdf:about or rdf:resource.
	IRI string
	// Value, Type and Language are the attributes of a Literal.
	Value, Type, Language string
	Text                  string
	Children              []*Element
}

// SetAttribute takes an attribute by its local name, if it is one of a Literal.
func (e *Element) SetAttribute(name, value string) {
	switch name {
	case "string":
		e.Value = value
	case "type":
		e.Type = value
	case "lang":
		e.Language = value
	}
}

// Parse reads an expression from XML. Its prefixes need not be declared.
func Parse(text string) (*Element, error) {
	decoder, open := xml.NewDecoder(strings.NewReader(text)), []*Element{{}}
	for len(open) > 1 || len(open[0].Children) == 0 {
		token, err := decoder.Token()
		if err != nil {
			return nil, fmt.Errorf("an EDOAL expression is not XML: %w", err)
		}
		switch top := open[len(open)-1]; t := token.(type) {
		case xml.StartElement:
			e := &Element{Name: t.Name.Local}
			for _, a := range t.Attr {
				if e.SetAttribute(a.Name.Local, a.Value); a.Name.Local == "about" || a.Name.Local == "resource" {
					e.IRI = a.Value
				}
			}
			if top.Children, open = append(top.Children, e), append(open, e); len(open) > maxDepth {
				return nil, errors.New("an EDOAL expression is nested too deeply")
			}
		case xml.CharData:
			top.Text += string(t)
		case xml.EndElement:
			top.Text, open = strings.TrimSpace(top.Text), open[:len(open)-1]
		}
	}
	return open[0].Children[0], nil
}

// XML returns the expression as RDF/XML that declares its own prefixes.
func (e *Element) XML() string {
	var out strings.Builder
	e.write(&out, ` xmlns:edoal="`+Namespace+`" xmlns:rdf="`+rdf.NamespaceRDF+`"`, true)
	return out.String()
}

// write tells a node from a property by their order, since they alternate in RDF/XML.
func (e *Element) write(out *strings.Builder, declarations string, isNode bool) {
	out.WriteString("<edoal:" + e.Name + declarations)
	reference, collection := "rdf:resource", ""
	if isNode {
		reference = "rdf:about"
	} else if e.Name == "and" || e.Name == "or" || e.Name == "compose" || e.Name == "arguments" {
		collection = "Collection"
	}
	for _, a := range [...][2]string{
		{reference, e.IRI}, {"rdf:parseType", collection}, {"edoal:string", e.Value}, {"edoal:type", e.Type}, {"edoal:lang", e.Language},
	} {
		if a[1] != "" {
			out.WriteString(" " + a[0] + `="`)
			_ = xml.EscapeText(out, []byte(a[1])) // a Builder takes everything
			out.WriteString(`"`)
		}
	}
	out.WriteString(">")
	_ = xml.EscapeText(out, []byte(e.Text))
	for _, child := range e.Children {
		child.write(out, "", !isNode)
	}
	out.WriteString("</edoal:" + e.Name + ">")
}

// part returns the first child with one of some names, or an empty element.
func (e *Element) part(names ...string) *Element {
	for _, child := range e.Children {
		for _, name := range names {
			if child.Name == name {
				return child
			}
		}
	}
	return &Element{}
}

// content returns the one node within a property, or else the property, which may have an IRI or a text.
func (e *Element) content() *Element {
	if len(e.Children) == 1 {
		return e.Children[0]
	}
	return e
}
