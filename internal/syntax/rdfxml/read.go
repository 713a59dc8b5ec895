// Package rdfxml reads and writes RDF/XML. Section numbers in comments are those of
// the grammar in the W3C's RDF 1.1 XML Syntax.
package rdfxml

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

// Format is RDF/XML. It claims every XML document, so it comes after the other XML
// syntaxes; Read says if the root is not RDF.
func Format() syntax.Format {
	return syntax.Format{Name: "rdfxml", Read: Read, Sniff: func(head []byte) bool {
		head = bytes.TrimSpace(head)
		if bytes.HasPrefix(head, []byte("<?")) || bytes.HasPrefix(head, []byte("<!")) || bytes.HasPrefix(head, []byte("<rdf:RDF")) {
			return true
		}
		tag, _, _ := bytes.Cut(head, []byte(">"))
		return bytes.HasPrefix(tag, []byte("<")) && slices.ContainsFunc(bytes.Fields(tag), func(word []byte) bool { return bytes.HasPrefix(word, []byte("xmlns")) })
	}}
}

type reader struct {
	*xmlscan.Scanner
	b      *rdf.Builder
	strict bool
	// base is that of the whole document, and resolves a relative namespace.
	base   string
	names  []name // indexed by the scanner's ID
	blanks map[string]rdf.Term
	// identified marks the terms that an rdf:ID has named.
	identified []bool
	// text and iri are scratch space; pending is a stack of property attributes.
	text, iri []byte
	pending   []rdf.Triple
}

// scope is what an element inherits.
type scope struct{ base, language string }

// Read is a syntax.ReadFunc.
func Read(ctx context.Context, in io.Reader, b *rdf.Builder, opts syntax.Options) error {
	r := &reader{Scanner: xmlscan.New(ctx, in, opts), b: b, strict: opts.Strict, base: opts.Base, blanks: map[string]rdf.Term{}}
	r.OnPrefix = b.Prefix
	if _, err := r.Next(); err != nil {
		return err
	}
	if err := r.document(scope{base: opts.Base}); err != nil {
		return err
	}
	_, err := r.Next()
	return err
}

// document is 7.2.8: rdf:RDF, or a single node element.
func (r *reader) document(outer scope) error {
	if r.Name != (xmlscan.Name{Space: rdf.NamespaceRDF, Local: "RDF"}) {
		if _, declared := r.Namespace("rdf"); !declared && r.Space != rdf.NamespaceRDF && (!r.strict || r.Space == "") {
			return r.Errorf("this is XML, but not an ontology: its root is <%s>", r.Raw)
		}
		_, err := r.node(outer)
		return err
	}
	outer = r.scope(outer)
	r.base = outer.base
	return r.children(func() error {
		_, err := r.node(outer)
		return err
	})
}

// children calls child at each Start until the current element ends.
func (r *reader) children(child func() error) error {
	for {
		kind, err := r.NextTag()
		switch {
		case err != nil || kind == xmlscan.End:
			return err
		case kind == xmlscan.Text:
			err = r.Tolerate("stray text %.40q where an element is expected", bytes.TrimSpace(r.Text))
		default:
			err = child()
		}
		if err != nil {
			return err
		}
	}
}

// node is 7.2.11, nodeElement.
func (r *reader) node(outer scope) (rdf.Term, error) {
	s := r.scope(outer)
	class, err := r.elementName(s, roleDescription)
	if err != nil {
		return rdf.None, err
	}
	a, err := r.attributes(s, 1<<roleID|1<<roleAbout|1<<roleNodeID)
	if err != nil {
		return rdf.None, err
	}
	if a.id != rdf.None && a.node != rdf.None {
		if err := r.Tolerate("rdf:ID cannot stand beside rdf:about or rdf:nodeID"); err != nil {
			return rdf.None, err
		}
	}
	subject := a.node
	if subject == rdf.None {
		subject = r.orBlank(a.id)
	}
	if class.role != roleDescription {
		r.b.Add(subject, rdf.RDFType, class.term)
	}
	r.flush(subject, a)
	return subject, r.properties(subject, s)
}

func (r *reader) orBlank(t rdf.Term) rdf.Term {
	if t == rdf.None {
		return r.b.Blank()
	}
	return t
}

// properties is 7.2.13, propertyEltList.
func (r *reader) properties(subject rdf.Term, outer scope) error {
	items := 0
	return r.children(func() error {
		s := r.scope(outer)
		property, err := r.elementName(s, roleItem)
		if err != nil {
			return err
		}
		if property.role == roleItem {
			items++
			property.term = r.b.IRI(rdf.NamespaceRDF + "_" + strconv.Itoa(items))
		}
		return r.property(subject, property.term, s)
	})
}

// property is 7.2.14, propertyElt.
func (r *reader) property(subject, predicate rdf.Term, s scope) error {
	a, err := r.attributes(s, 1<<roleID|1<<roleResource|1<<roleNodeID|1<<roleDatatype|1<<roleParseType)
	if err != nil {
		return err
	}
	if a.parse != parseDefault && (a.node != rdf.None || a.datatype != rdf.None || a.properties > 0) {
		if err := r.Tolerate("rdf:parseType cannot stand beside other attributes than rdf:ID"); err != nil {
			return err
		}
		r.drop(a)
	}
	var object rdf.Term
	switch a.parse {
	case parseResource:
		object = r.b.Blank()
		err = r.properties(object, s)
	case parseCollection:
		object, err = r.collection(s)
	case parseLiteral:
		object, err = r.xmlLiteral()
	default:
		object, err = r.value(rdf.Triple{S: subject, P: predicate}, a, s)
	}
	if err != nil {
		return err
	}
	r.b.Add(subject, predicate, object)
	if a.id != rdf.None {
		r.b.Add(a.id, rdf.RDFType, rdf.RDFStatement)
		r.b.Add(a.id, rdf.RDFSubject, subject)
		r.b.Add(a.id, rdf.RDFPredicate, predicate)
		r.b.Add(a.id, rdf.RDFObject, object)
	}
	return nil
}

// collection is 7.2.19, parseTypeCollectionPropertyElt.
func (r *reader) collection(s scope) (rdf.Term, error) {
	var members []rdf.Term
	err := r.children(func() error {
		member, err := r.node(s)
		members = append(members, member)
		return err
	})
	return r.b.List(members), err
}

// value is 7.2.15, 7.2.16 and 7.2.21: a node, a literal or nothing.
func (r *reader) value(of rdf.Triple, a attributes, s scope) (rdf.Term, error) {
	r.text = r.text[:0]
	kind, err := r.Next()
	for ; kind == xmlscan.Text && err == nil; kind, err = r.Next() {
		r.text = append(r.text, r.Text...)
		if err := r.CheckLength(r.text); err != nil {
			return rdf.None, err
		}
	}
	isNode := a.node != rdf.None || a.properties > 0
	switch {
	case err != nil:
		return rdf.None, err
	case kind == xmlscan.Start:
		r.drop(a)
		return r.nested(of, isNode || !xmlscan.IsBlank(r.text), s)
	case isNode && xmlscan.IsBlank(r.text):
		object := r.orBlank(a.node)
		r.flush(object, a)
		return object, nil
	case isNode:
		r.drop(a)
		err = r.Tolerate("<%s> has both text and the attributes of a node; the text is kept", r.Raw)
	}
	if a.datatype != rdf.None && a.datatype != rdf.RDFLangString {
		return r.b.LiteralBytes(r.text, a.datatype), err
	}
	return r.b.TaggedBytes(r.text, s.language), err
}

// nested reads the node inside a property element. Any further ones are more values.
func (r *reader) nested(of rdf.Triple, mixed bool, s scope) (rdf.Term, error) {
	if mixed {
		if err := r.Tolerate("<%s> stands in a property that already has a value", r.Raw); err != nil {
			return rdf.None, err
		}
	}
	object, err := r.node(s)
	if err != nil {
		return rdf.None, err
	}
	return object, r.children(func() error {
		if err := r.Tolerate("a property element holds several nodes"); err != nil {
			return err
		}
		other, err := r.node(s)
		r.b.Add(of.S, of.P, other)
		return err
	})
}
