// Package schemardf states a relational or XML schema in OWL, so that both kinds
// have one shape. IRIs follow the W3C's Direct Mapping, below the document's own:
// Table for a class, Table#column for a property, Table#ref-column for a reference.
//
// A required member gets no cardinality axiom. With one, a number on one side could
// not be matched to text on the other without making its class unsatisfiable.
package schemardf

import (
	"cmp"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/rdf"
)

// Writer adds a schema's parts to a graph.
type Writer struct {
	b    *rdf.Builder
	base string
}

// New starts the ontology whose IRI is base.
func New(b *rdf.Builder, base string) *Writer {
	base = strings.TrimRight(base, "/#")
	if base == "" {
		base = "urn:iliads:schema"
	}
	b.Add(b.IRI(base), rdf.RDFType, rdf.OWLOntology)
	base = strings.ReplaceAll(base, "#", "/")
	b.SetHome(rdf.Home{Namespace: base + "/"})
	return &Writer{b, base}
}

// Class adds a table or a complex type. The last step of the path is its name.
func (w *Writer) Class(path []string, comment string) rdf.Term {
	class := w.b.IRI(w.base + "/" + join(path, "/"))
	w.describe(class, rdf.OWLClass, path[len(path)-1], comment)
	return class
}

// Synonym gives a class a second name.
func (w *Writer) Synonym(class rdf.Term, name string) {
	w.b.Add(class, w.b.IRI(rdf.NamespaceSKOS+"altLabel"), w.b.Literal(name, rdf.XSDString))
}

// Subclass states that one class extends another.
func (w *Writer) Subclass(class, parent rdf.Term) { w.b.Add(class, rdf.RDFSSubClassOf, parent) }

// Property is a column, an element or an attribute.
type Property struct {
	// ID tells it from the other properties of its class.
	ID            string
	Name, Comment string
	// Range is a datatype, a class if Object is set, or rdf.None if unknown.
	Range  rdf.Term
	Object bool
	// Many says that it may have several values.
	Many bool
	// Loose says that the range is only what to expect, so that no value contradicts it.
	Loose bool
}

// Property adds a property of a class, or with rdf.None one that belongs to no class.
func (w *Writer) Property(class rdf.Term, p Property) rdf.Term {
	return w.property(class, escape(p.ID), p)
}

// Reference adds a foreign key from the named properties of a class to a target,
// which may be rdf.None.
func (w *Writer) Reference(class rdf.Term, names []string, target rdf.Term) rdf.Term {
	return w.property(class, "ref-"+join(names, ";"), Property{Name: strings.Join(names, " "), Range: target, Object: true})
}

// Key states that the properties identify the members of a class.
func (w *Writer) Key(class rdf.Term, properties []rdf.Term) {
	w.b.Add(class, rdf.OWLHasKey, w.b.List(properties))
}

// Row returns the individual that the columns and values of a key name in a table.
func (w *Writer) Row(class rdf.Term, key [][2]string) rdf.Term {
	parts := make([]string, len(key))
	for i, pair := range key {
		parts[i] = escape(pair[0]) + "=" + escape(pair[1])
	}
	row := w.b.IRI(w.b.Text(class) + "/" + strings.Join(parts, ";"))
	w.b.MarkRow(row)
	return row
}

// Member states that a row is in a table.
func (w *Writer) Member(row, class rdf.Term) { w.b.Add(row, rdf.RDFType, class) }

// Value states a value of a row, as text, and makes it the row's label if isLabel is set.
func (w *Writer) Value(row, property rdf.Term, text string, isLabel bool) {
	value := w.b.Literal(text, rdf.XSDString)
	if w.b.Add(row, property, value); isLabel {
		w.b.Add(row, rdf.RDFSLabel, value)
	}
}

// Link states that a row refers to another.
func (w *Writer) Link(row, property, target rdf.Term) { w.b.Add(row, property, target) }

func (w *Writer) property(class rdf.Term, fragment string, p Property) rdf.Term {
	property, kind := w.b.IRI(cmp.Or(w.b.Text(class), w.base)+"#"+fragment), rdf.OWLDatatypeProperty
	if p.Object {
		kind = rdf.OWLObjectProperty
	}
	w.describe(property, kind, p.Name, p.Comment)
	if class != rdf.None {
		w.b.Add(property, rdf.RDFSDomain, class)
	}
	if p.Range != rdf.None && p.Loose {
		w.b.Add(property, w.b.IRI(rdf.RangeIncludes), p.Range)
	} else if p.Range != rdf.None {
		w.b.Add(property, rdf.RDFSRange, p.Range)
	}
	if !p.Many {
		w.b.Add(property, rdf.RDFType, rdf.OWLFunctionalProperty)
	}
	return property
}

func (w *Writer) describe(entity, kind rdf.Term, name, comment string) {
	w.b.Add(entity, rdf.RDFType, kind)
	w.b.Add(entity, rdf.RDFSLabel, w.b.Literal(name, rdf.XSDString))
	if comment != "" {
		w.b.Add(entity, rdf.RDFSComment, w.b.Literal(comment, rdf.XSDString))
	}
}

func join(names []string, separator string) string {
	escaped := make([]string, len(names))
	for i, name := range names {
		escaped[i] = escape(name)
	}
	return strings.Join(escaped, separator)
}

// escape makes a name fit for an IRI, which may hold any letter but little punctuation.
func escape(name string) string {
	var out strings.Builder
	for _, r := range name {
		if r < utf8.RuneSelf {
			out.WriteString(url.PathEscape(string(r)))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
