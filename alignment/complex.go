package alignment

import (
	"bufio"
	"fmt"

	"github.com/iliads/iliads/internal/edoal"
	"github.com/iliads/iliads/internal/rdf"
)

// Complex is a cell of the Alignment format that relates expressions, such as "Dog or Cat".
// Only that format reads and writes such cells.
type Complex struct {
	// Source and Target are expressions in EDOAL, each one XML element. An entity is an
	// element with an rdf:about.
	Source, Target string
	Relation       Relation
	Confidence     float64
}

// expression reads the current element with all that is in it.
func (x *xmlReader) expression() *edoal.Element {
	e := &edoal.Element{Name: x.s.Local, IRI: x.iri()}
	for _, a := range x.s.Attrs {
		e.SetAttribute(a.Local, string(a.Value))
	}
	e.Text = x.children(func() { e.Children = append(e.Children, x.expression()) })
	return e
}

// complexOf returns a cell that has an expression at one end or both.
func complexOf(c cell, relation Relation, confidence float64) Complex {
	for i, e := range c.expressions {
		if e == nil {
			c.expressions[i] = &edoal.Element{Name: "Class", IRI: c.entities[i]}
		}
	}
	return Complex{c.expressions[0].XML(), c.expressions[1].XML(), relation, confidence}
}

// writeComplex parses each expression and writes it anew, so that the file stays well-formed.
func writeComplex(out *bufio.Writer, cells []Complex) error {
	for _, c := range cells {
		out.WriteString("  <map>\n    <Cell>\n")
		for i, text := range [...]string{c.Source, c.Target} {
			e, err := edoal.Parse(text)
			if err != nil {
				return err
			}
			fmt.Fprintf(out, "      <entity%d>%s</entity%[1]d>\n", i+1, e.XML())
		}
		err := put(out, "      <relation>", xmlText(string(c.Relation)), "</relation>\n",
			`      <measure rdf:datatype="`+rdf.NamespaceXSD+`float">`, decimal(c.Confidence), "</measure>\n    </Cell>\n  </map>\n")
		if err != nil {
			return err
		}
	}
	return nil
}
