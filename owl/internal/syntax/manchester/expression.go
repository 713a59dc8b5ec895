package manchester

import (
	"regexp"
	"strings"
	"sync"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/owl/internal/syntax/owllex"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// expression reads a class, a data range, a property or an individual.
//
//	expression  = conjunction { "or" conjunction }
//	conjunction = primary { ("and" | "that") primary }
func (p *parser) expression() node {
	return p.junction("*UnionOf", p.list("or", func() node {
		operands := p.list("and", p.primary)
		if p.Take("that") {
			operands = append(operands, p.list("and", p.primary)...)
		}
		return p.junction("*IntersectionOf", operands)
	}))
}

func (p *parser) junction(name string, operands []node) node {
	if len(operands) == 1 {
		return operands[0]
	}
	return node{name: name, args: operands, at: operands[0].at}
}

// primary reads one of
//
//	"not" primary | "(" expression ")" | "{" values "}" | datatype "[" facets "]" | property restriction | name
func (p *parser) primary() node {
	defer p.Leave()
	at := p.Token.At
	switch {
	case !p.Enter():
		return node{}
	case p.Take("not"):
		return node{name: "*ComplementOf", args: []node{p.primary()}, at: at}
	case p.Take("("):
		defer p.Expect(")")
		return p.expression()
	case p.Take("{"):
		values := node{name: "*OneOf", at: at}
		if !p.Take("}") {
			values.args = p.list(",", p.nameOrLiteral)
			p.Expect("}")
		}
		return values
	}
	head := p.property()
	if p.Take("[") {
		defer p.Expect("]")
		return node{name: "DatatypeRestriction", args: append([]node{head}, p.list(",", p.facet)...), at: at}
	}
	return p.restriction(head)
}

var cardinalities = map[string]string{"min": "*MinCardinality", "max": "*MaxCardinality", "exactly": "*ExactCardinality"}

// restriction reads what follows a property, or returns head itself if nothing does.
func (p *parser) restriction(head node) node {
	r := node{at: head.at}
	switch {
	case p.Take("some"):
		if p.Take("Self") {
			return node{name: "ObjectHasSelf", args: []node{head}, at: head.at}
		}
		r.name, r.args = "*SomeValuesFrom", []node{head, p.primary()}
	case p.Take("only"):
		r.name, r.args = "*AllValuesFrom", []node{head, p.primary()}
	case p.Take("value"):
		value := p.nameOrLiteral()
		r.name, r.args = side(value.value.IsLiteral())+"HasValue", []node{head, value}
	case p.Take("Self"):
		r.name, r.args = "ObjectHasSelf", []node{head}
	case p.Token.Kind == owllex.Word && cardinalities[p.Token.Text] != "":
		r.name, r.args = cardinalities[p.Next().Text], []node{{value: p.Mapper.Count(p.Token.Text)}, head}
		p.Check(p.Next().At)
		if p.seesName() && !p.Token.Is("and") && !p.Token.Is("or") || p.Token.Is("(") || p.Token.Is("{") {
			r.args = append(r.args, p.primary())
		}
	default:
		return head
	}
	return r
}

var comparisons = map[string]string{"<": "maxExclusive", "<=": "maxInclusive", ">": "minExclusive", ">=": "minInclusive"}

func (p *parser) facet() node {
	t := p.Next()
	iri := rdf.NamespaceXSD + t.Text
	switch {
	case comparisons[t.Text] != "":
		iri = rdf.NamespaceXSD + comparisons[t.Text]
	case t.Is("langRange"):
		iri = rdf.NamespaceRDF + t.Text
	case t.Kind != owllex.Word:
		p.Unexpected(t, "a facet")
	}
	return node{name: "FacetRestriction", args: []node{{value: owlrdf.Named(p.b.IRI(iri))}, p.nameOrLiteral()}, at: t.At}
}

func (p *parser) property() node {
	at := p.Token.At
	if !p.Take("inverse") {
		return p.name()
	}
	if p.Take("(") {
		defer p.Expect(")")
	}
	return node{name: "ObjectInverseOf", args: []node{p.name()}, at: at}
}

// seesName reports whether a name comes next. Keywords that end in a colon are none.
func (p *parser) seesName() bool {
	t := p.Token
	return p.Err() == nil && (t.Kind == owllex.IRI || t.Kind == owllex.Word && !strings.HasSuffix(t.Text, ":"))
}

func (p *parser) name() node {
	if !p.seesName() {
		p.Unexpected(p.Token, "a name")
	}
	t := p.Next()
	return node{value: p.Name(t), at: t.At}
}

// bareLiteral has a group for each of the bareDatatypes.
var (
	bareLiteral = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:([+-]?\d+)|([+-]?\d+\.\d+)|([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)[fF]|(true|false))$`)
	})
	bareDatatypes = [...]rdf.Term{rdf.XSDInteger, rdf.XSDDecimal, rdf.XSDFloat, rdf.XSDBoolean}
)

func (p *parser) nameOrLiteral() node {
	at := p.Token.At
	if p.Token.Kind == owllex.String {
		return node{value: p.Literal(), at: at}
	}
	if p.Token.Kind == owllex.Word {
		for i, text := range bareLiteral().FindStringSubmatch(p.Token.Text) {
			if i > 0 && text != "" {
				p.Next()
				return node{value: owlrdf.Literal(p.b.Literal(text, bareDatatypes[i-1])), at: at}
			}
		}
	}
	return p.name()
}
