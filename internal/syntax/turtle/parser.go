package turtle

import (
	"bytes"
	"context"
	"io"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// parser follows the grammar of RDF 1.1 Turtle and TriG, a method to a production.
// Each starts at its first token and ends at the one after its last.
type parser struct {
	lexer
	b        *rdf.Builder
	dialect  dialect
	base     string
	prefixes map[string]string
	blanks   map[string]rdf.Term
	// nesting counts the open brackets.
	nesting, maxNesting int
	iri, literal        []byte
}

func newLexer(ctx context.Context, r io.Reader, opts syntax.Options) lexer {
	opts.Limits = opts.Limits.OrDefault()
	return lexer{Window: syntax.NewWindow(ctx, r, opts), limit: opts.Limits.Token}
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options, d dialect) error {
	if !opts.Strict && d&abbreviations == 0 {
		d |= graphLabels // in Turtle a fourth term is a missing comma
	}
	if !opts.Strict {
		d |= abbreviations | graphBlocks
	}
	p := parser{
		lexer: newLexer(ctx, r, opts), b: b, dialect: d, base: opts.Base,
		prefixes: map[string]string{}, blanks: map[string]rdf.Term{}, maxNesting: opts.Limits.OrDefault().Nesting,
	}
	err := p.next()
	for err == nil && p.token != tokenEOF {
		if d&abbreviations == 0 {
			err = p.line()
		} else {
			err = p.statement()
		}
	}
	return err
}

// is reports whether the token is a keyword, in any case.
func (l *lexer) is(keyword string) bool {
	return (l.token == tokenWord || l.token == tokenAt) && bytes.EqualFold(l.text, []byte(keyword))
}

func (p *parser) unexpected(expected string) error {
	if p.token == tokenEOF {
		return p.Errorf(p.start, "the file ends where %s is expected: it is truncated", expected)
	}
	return p.Errorf(p.start, "expected %s, found %.60q", expected, p.Buf[p.start:p.Pos])
}

func (p *parser) expect(t token) error {
	if p.token != t {
		return p.unexpected(`"` + string(rune(t)) + `"`)
	}
	return p.next()
}

// line reads a statement of strict N-Triples or N-Quads.
func (p *parser) line() error {
	var terms [4]rdf.Term
	for i := range terms {
		if i == 3 && (p.token == '.' || p.dialect&graphLabels == 0) {
			break
		}
		legal := p.token == tokenIRI || p.token == tokenBlank && i != 1 || p.token == tokenString && p.plain && i == 2
		if !legal || i > 0 && p.newLine {
			return p.unexpected([...]string{"a subject", "a predicate", "an object", "a graph label"}[i] + " in full, on one line")
		}
		var err error
		if terms[i], err = p.object(); err != nil {
			return err
		}
	}
	p.b.Add(terms[0], terms[1], terms[2])
	if err := p.expect('.'); err != nil || p.newLine || p.token == tokenEOF {
		return err
	}
	return p.unexpected("the end of the line")
}

func (p *parser) statement() error {
	blocks := p.dialect&graphBlocks != 0
	switch {
	case p.is("prefix") || p.is("base"):
		return p.directive()
	case blocks && p.token == '{':
		return p.block()
	case blocks && p.token == tokenWord && p.is("graph"):
		if err := p.next(); err != nil {
			return err
		}
	}
	if isLabel, err := p.triples(blocks); err != nil {
		return err
	} else if isLabel {
		return p.block()
	}
	if p.dialect&graphLabels != 0 && (p.token == tokenIRI || p.token == tokenBlank) && !p.newLine {
		if err := p.next(); err != nil {
			return err
		}
	}
	return p.expect('.')
}

func (p *parser) directive() error {
	dotted, isPrefix := p.token == tokenAt, p.is("prefix")
	if dotted && !bytes.Equal(p.text, bytes.ToLower(p.text)) {
		return p.unexpected("@prefix or @base in lower case")
	}
	if err := p.next(); err != nil {
		return err
	}
	var name string
	if isPrefix {
		if p.token != tokenPrefixed || p.colon != len(p.text)-1 {
			return p.unexpected("a prefix that ends in a colon")
		}
		name = string(p.text[:p.colon])
		if err := p.next(); err != nil {
			return err
		}
	}
	if p.token != tokenIRI {
		return p.unexpected("an IRI in angle brackets")
	}
	if iri := rdf.Resolve(p.base, string(p.text)); isPrefix {
		p.prefixes[name] = iri
		p.b.Prefix(name, iri)
	} else {
		p.base = iri
	}
	if err := p.next(); err != nil || !dotted {
		return err
	}
	return p.expect('.')
}

func (p *parser) block() error {
	err := p.expect('{')
	for err == nil && p.token != '}' {
		if _, err = p.triples(false); err == nil && p.token != '}' {
			err = p.expect('.')
		}
	}
	if err != nil {
		return err
	}
	return p.next()
}

// triples reads a subject and what is said of it. If a graph may start, it stops
// after a subject that turns out to be the graph's label.
func (p *parser) triples(graphMayStart bool) (isLabel bool, err error) {
	first, before := p.token, len(p.b.Triples())
	if first != tokenIRI && first != tokenPrefixed && first != tokenBlank && first != '[' && first != '(' {
		return false, p.unexpected("a subject")
	}
	subject, err := p.object()
	switch {
	case err != nil:
		return false, err
	case graphMayStart && p.token == '{':
		return true, nil
	case first == '[' && len(p.b.Triples()) > before && (p.token == '.' || p.token == '}'):
		return false, nil
	}
	return false, p.predicateObjects(subject)
}

func (p *parser) predicateObjects(subject rdf.Term) error {
	for {
		predicate, err := p.verb()
		if err == nil {
			err = p.objects(subject, predicate)
		}
		if err != nil || p.token != ';' {
			return err
		}
		for p.token == ';' {
			if err := p.next(); err != nil {
				return err
			}
		}
		if p.token == '.' || p.token == ']' || p.token == '}' {
			return nil
		}
	}
}

func (p *parser) verb() (rdf.Term, error) {
	if p.token == tokenWord && string(p.text) == "a" {
		return rdf.RDFType, p.next()
	}
	return p.name("a predicate")
}

func (p *parser) objects(subject, predicate rdf.Term) error {
	for {
		object, err := p.object()
		if err != nil {
			return err
		}
		if p.b.Exhausted() {
			return p.Errorf(p.start, syntax.TooMuchGrowth)
		}
		if p.b.Add(subject, predicate, object); p.token != ',' {
			return nil
		}
		if err := p.next(); err != nil {
			return err
		}
	}
}
