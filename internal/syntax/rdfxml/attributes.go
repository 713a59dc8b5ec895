package rdfxml

import (
	"bytes"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

// role is what the grammar makes of a name.
type role uint8

const (
	roleUnset role = iota
	roleOrdinary
	roleLanguage
	roleBase
	roleIgnored // the other attributes of XML itself
	roleDescription
	roleItem
	roleID
	roleAbout
	roleResource
	roleNodeID
	roleDatatype
	roleParseType
	roleForbidden
)

type name struct {
	role role
	term rdf.Term
}

func roleOf(local string) role {
	switch local {
	case "Description":
		return roleDescription
	case "li":
		return roleItem
	case "ID":
		return roleID
	case "about":
		return roleAbout
	case "resource":
		return roleResource
	case "nodeID":
		return roleNodeID
	case "datatype":
		return roleDatatype
	case "parseType":
		return roleParseType
	case "RDF", "aboutEach", "aboutEachPrefix", "bagID":
		return roleForbidden
	}
	return roleOrdinary
}

// name returns what a tag stands for. One without a namespace has no term.
func (r *reader) name(t *xmlscan.Tag) name {
	for t.ID >= len(r.names) {
		r.names = append(r.names, name{})
	}
	n := &r.names[t.ID]
	switch {
	case n.role != roleUnset:
	case t.Space == xmlscan.NamespaceXML && t.Local == "lang":
		n.role = roleLanguage
	case t.Space == xmlscan.NamespaceXML && t.Local == "base":
		n.role = roleBase
	case strings.HasPrefix(strings.ToLower(t.Raw), "xml") && (t.Space == "" || t.Space == xmlscan.NamespaceXML):
		n.role = roleIgnored
	case t.Space == "":
		n.role = roleOf(t.Local)
	case t.Space == rdf.NamespaceRDF:
		*n = name{roleOf(t.Local), r.b.IRI(t.Space + t.Local)}
	default:
		*n = name{roleOrdinary, r.b.IRI(rdf.Resolve(r.base, t.Space+t.Local))}
	}
	return *n
}

// elementName returns the current element's name, which may have one special role.
func (r *reader) elementName(s scope, allowed role) (name, error) {
	switch n := r.name(&r.Tag); {
	case n.term == rdf.None:
		return name{roleOrdinary, r.b.IRI(rdf.Resolve(s.base, "#"+r.Local))}, r.Tolerate("<%s> has no namespace", r.Raw)
	case n.role != roleOrdinary && n.role != allowed:
		return name{roleOrdinary, n.term}, r.Tolerate("<%s> cannot stand here", r.Raw)
	default:
		return n, nil
	}
}

// scope applies the current element's xml:base and xml:lang.
func (r *reader) scope(s scope) scope {
	for i := range r.Attrs {
		switch a := &r.Attrs[i]; r.name(&a.Tag).role {
		case roleLanguage:
			s.language = string(a.Value)
		case roleBase:
			s.base, _, _ = strings.Cut(rdf.Resolve(s.base, string(a.Value)), "#")
		default:
		}
	}
	return s
}

type parseType uint8

const (
	parseDefault parseType = iota
	parseResource
	parseCollection
	parseLiteral
)

// attributes is what an element's attributes say.
type attributes struct {
	// node comes from rdf:about, rdf:resource or rdf:nodeID.
	node, id, datatype rdf.Term
	parse              parseType
	// properties counts the property attributes, which are on top of reader.pending.
	properties int
}

// attributes reads those of the current element; allowed is a set of roles.
func (r *reader) attributes(s scope, allowed uint) (a attributes, err error) {
	for i := 0; i < len(r.Attrs) && err == nil; i++ {
		attr := &r.Attrs[i]
		switch n := r.name(&attr.Tag); {
		case n.role == roleOrdinary && n.term != rdf.None:
			value := r.b.TaggedBytes(attr.Value, s.language)
			if n.term == rdf.RDFType {
				value = r.resolve(s, attr.Value)
			}
			r.pending = append(r.pending, rdf.Triple{P: n.term, O: value})
			a.properties++
		case n.role >= roleLanguage && n.role <= roleIgnored:
		case allowed>>n.role&1 == 0:
			err = r.Tolerate("the attribute %s cannot stand on <%s>", attr.Raw, r.Raw)
		default:
			err = r.syntaxAttribute(&a, n.role, attr.Value, s)
		}
	}
	return a, err
}

func (r *reader) syntaxAttribute(a *attributes, role role, value []byte, s scope) error {
	switch {
	case role == roleID:
		return r.identify(a, value, s)
	case role == roleDatatype:
		a.datatype = r.resolve(s, value)
	case role == roleParseType:
		a.parse = parseTypeOf(value)
	case a.node != rdf.None:
		return r.Tolerate("rdf:nodeID cannot stand beside rdf:about or rdf:resource")
	case role == roleNodeID:
		if a.node = r.blanks[string(value)]; a.node == rdf.None {
			a.node = r.b.Blank()
			r.blanks[string(value)] = a.node
			return r.checkName("rdf:nodeID", value)
		}
	default:
		a.node = r.resolve(s, value)
	}
	return nil
}

func parseTypeOf(value []byte) parseType {
	switch string(value) {
	case "Resource":
		return parseResource
	case "Collection", "daml:collection":
		return parseCollection
	}
	return parseLiteral
}

func (r *reader) identify(a *attributes, value []byte, s scope) error {
	a.id = r.resolve(s, append([]byte{'#'}, value...))
	if missing := int(a.id) + 1 - len(r.identified); missing > 0 {
		r.identified = append(r.identified, make([]bool, missing)...)
	}
	if r.identified[a.id] {
		return r.Tolerate("the rdf:ID %q is used twice", value)
	}
	r.identified[a.id] = true
	return r.checkName("rdf:ID", value)
}

func (r *reader) checkName(attribute string, value []byte) error {
	if syntax.IsName(string(value)) {
		return nil
	}
	return r.Tolerate("the %s %q is not a legal XML name", attribute, value)
}

func (r *reader) resolve(s scope, ref []byte) rdf.Term {
	if len(ref) > 0 && (ref[0] <= ' ' || ref[len(ref)-1] <= ' ') {
		ref = bytes.TrimSpace(ref)
	}
	switch {
	case rdf.IsAbsolute(ref):
		return r.b.IRIBytes(ref)
	case len(ref) > 0 && ref[0] == '#':
		base, _, _ := strings.Cut(s.base, "#")
		r.iri = append(append(r.iri[:0], base...), ref...)
		return r.b.IRIBytes(r.iri)
	}
	return r.b.IRI(rdf.Resolve(s.base, string(ref)))
}

// flush states an element's property attributes of a subject.
func (r *reader) flush(subject rdf.Term, a attributes) {
	for _, t := range slices.Backward(r.pending[len(r.pending)-a.properties:]) {
		r.b.Add(subject, t.P, t.O)
	}
	r.drop(a)
}

func (r *reader) drop(a attributes) { r.pending = r.pending[:len(r.pending)-a.properties] }
