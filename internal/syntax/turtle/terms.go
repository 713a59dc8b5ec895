package turtle

import (
	"slices"

	"github.com/iliads/iliads/internal/rdf"
)

func (p *parser) object() (rdf.Term, error) {
	datatype := rdf.XSDBoolean
	switch p.token {
	case tokenBlank:
		node := p.blanks[string(p.text)]
		if node == rdf.None {
			node = p.b.Blank()
			p.blanks[string(p.text)] = node
		}
		return node, p.next()
	case '[', '(':
		return p.bracketed()
	case tokenString:
		return p.stringLiteral()
	case tokenInteger:
		datatype = rdf.XSDInteger
	case tokenDecimal:
		datatype = rdf.XSDDecimal
	case tokenDouble:
		datatype = rdf.XSDDouble
	default:
		if p.token != tokenWord || string(p.text) != "true" && string(p.text) != "false" {
			return p.name("an object")
		}
	}
	literal := p.b.LiteralBytes(p.text, datatype)
	return literal, p.next()
}

// name reads an IRI or a prefixed name.
func (p *parser) name(expected string) (t rdf.Term, err error) {
	switch {
	case p.token == tokenPrefixed:
		if t, err = p.prefixed(); err != nil {
			return t, err
		}
	case p.token != tokenIRI:
		return t, p.unexpected(expected)
	case rdf.IsAbsolute(p.text):
		t = p.b.IRIBytes(p.text)
	case p.dialect&abbreviations == 0:
		return t, p.unexpected("an absolute IRI")
	default:
		t = p.b.IRI(rdf.Resolve(p.base, string(p.text)))
	}
	return t, p.next()
}

func (p *parser) prefixed() (rdf.Term, error) {
	namespace, declared := p.prefixes[string(p.text[:p.colon])]
	if !declared {
		prefix, standard := string(p.text[:p.colon]), rdf.StandardPrefixes()
		i := slices.IndexFunc(standard, func(known rdf.Prefix) bool { return known.Name == prefix })
		if i < 0 {
			return rdf.None, p.Errorf(p.start, "the prefix %.80q is not declared", prefix+":")
		}
		if err := p.Tolerate(p.start, "the prefix %q is not declared", prefix+":"); err != nil {
			return rdf.None, err
		}
		namespace, p.prefixes[prefix] = standard[i].IRI, standard[i].IRI
	}
	p.iri = append(append(p.iri[:0], namespace...), p.text[p.colon+1:]...)
	return p.b.IRIBytes(p.iri), nil
}

func (p *parser) stringLiteral() (rdf.Term, error) {
	p.literal = append(p.literal[:0], p.text...)
	if err := p.next(); err != nil {
		return rdf.None, err
	}
	if p.token == tokenAt {
		literal := p.b.TaggedBytes(p.literal, string(p.text))
		return literal, p.next()
	}
	if p.token != tokenCarets {
		return p.b.LiteralBytes(p.literal, rdf.XSDString), nil
	}
	if err := p.next(); err != nil {
		return rdf.None, err
	}
	datatype, err := p.name("a datatype")
	return p.b.LiteralBytes(p.literal, datatype), err
}

// bracketed reads a blank node's property list or a collection.
func (p *parser) bracketed() (rdf.Term, error) {
	if p.nesting++; p.nesting > p.maxNesting {
		return rdf.None, p.Errorf(p.start, "brackets are nested deeper than the limit of %d", p.maxNesting)
	}
	defer func() { p.nesting-- }()
	isList := p.token == '('
	if err := p.next(); err != nil {
		return rdf.None, err
	}
	if isList {
		return p.collection()
	}
	node := p.b.Blank()
	if p.token != ']' {
		if err := p.predicateObjects(node); err != nil {
			return rdf.None, err
		}
	}
	return node, p.expect(']')
}

func (p *parser) collection() (rdf.Term, error) {
	var members []rdf.Term
	for p.token != ')' {
		member, err := p.object()
		if err != nil {
			return rdf.None, err
		}
		members = append(members, member)
	}
	return p.b.List(members), p.next()
}
