// Package obo reads OBO flat files, versions 1.0 to 1.4, by the mapping to OWL that
// the format's specification gives.
//
// A relation's IRI and kind are in its stanza, and those come last in a file. So
// whatever names a relation is mapped at the end, and all else as it is read.
package obo

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/functional"
	"github.com/iliads/iliads/owl/internal/syntax/oboowl"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// Format is the OBO flat file format.
func Format() syntax.Format { return syntax.Format{Name: "obo", Sniff: sniff, Read: read} }

// sniff looks for a version or a stanza after nothing but clauses.
func sniff(head []byte) bool {
	s := scan.OfHead(head)
	for {
		line, at := nextLine(s)
		if kind, ok := stanzaKind(line); ok {
			return stanzas[kind].entity != ""
		}
		if c, ok := parseClause(line, at); !ok || c.tag == "format-version" {
			return ok
		}
	}
}

func stanzaKind(line string) (string, bool) {
	if !strings.HasPrefix(line, "[") {
		return "", false
	}
	kind, _, ok := strings.Cut(line[1:], "]")
	return kind, ok
}

type parser struct {
	*scan.Scanner
	m *oboowl.Mapper
	b *rdf.Builder
	// relations holds the relations that have a stanza, by identifier.
	relations map[string]relation
	// scopes holds the scope that a type of synonym gives by default.
	scopes   map[string]string
	deferred []func()
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	p := &parser{Scanner: scan.New(ctx, r, opts), m: oboowl.New(b), b: b, relations: map[string]relation{}, scopes: map[string]string{}}
	header, kind, at := p.clauses()
	ontology := p.header(header, opts.Base)
	for kind != "" {
		clauses, nextKind, nextAt := p.clauses()
		p.stanza(kind, clauses, at)
		kind, at = nextKind, nextAt
	}
	for _, finish := range p.deferred {
		if err := ctx.Err(); err != nil {
			return err
		}
		finish()
	}
	for _, c := range header {
		if c.tag != "owl-axioms" || p.Err() != nil {
			continue
		}
		var fault *syntax.Error
		if err := functional.Read(ctx, strings.NewReader(unescape(c.value)), b, opts, ontology.Term); errors.As(err, &fault) {
			p.Failf(c.at, "in line %d of owl-axioms: %s", fault.Line, fault.Cause)
		} else if err != nil {
			return err
		}
	}
	return p.Err()
}

// clauses reads up to the next stanza, and returns that stanza's kind and place too.
func (p *parser) clauses() (found []clause, nextKind string, at scan.Position) {
	const usualStanza = 12
	found = make([]clause, 0, usualStanza)
	for {
		line, at := nextLine(p.Scanner)
		if line == "" && p.Peek() == scan.EOF {
			return found, "", at
		}
		if kind, ok := stanzaKind(line); ok && kind != "" {
			return found, kind, at
		}
		if c, ok := parseClause(line, at); !ok {
			p.Failf(at, `expected "tag: value" or a stanza such as [Term], found %s`, scan.Quote(line))
		} else if c.value != "" {
			found = append(found, c)
		}
	}
}

// first returns the value of the first clause with a tag, or "".
func first(clauses []clause, tag string) string {
	if i := slices.IndexFunc(clauses, func(c clause) bool { return c.tag == tag }); i >= 0 {
		return unescape(clauses[i].value)
	}
	return ""
}

func (p *parser) header(clauses []clause, base string) owlrdf.Value {
	name, version := first(clauses, "ontology"), owlrdf.Value{}
	iri, local := name, name
	switch {
	case name == "":
		iri, local = base, base
	case !oboowl.IsIRI(name):
		local = oboowl.Namespace + strings.TrimSuffix(name, ".obo")
		iri = local + ".owl"
		if release := first(clauses, "data-version"); release != "" {
			version = p.m.ID(local + "/" + release + "/" + name + ".owl")
		}
	}
	ontology := p.m.IRI(iri)
	p.m.SetLocal(local)
	p.m.Ontology(ontology.Term, version.Term)
	for _, c := range clauses {
		w := words(c.value)
		if c.tag == "synonymtypedef" && len(w) > 0 {
			p.scopes[w[0]] = scopes[w[len(w)-1]]
		}
		switch {
		case c.tag == "ontology", c.tag == "owl-axioms":
		case c.tag == "idspace" && len(w) >= 2:
			p.m.Space(w[0], w[1])
		case c.tag == "import":
			p.m.Apply("Import", p.m.IRI(importIRI(unescape(c.value), base)))
		default:
			p.deferred = append(p.deferred, func() { p.annotation(ontology, c) })
		}
	}
	return ontology
}

// importIRI takes an IRI, the path of a file or the short name of an ontology.
func importIRI(name, base string) string {
	if strings.ContainsAny(name, "./:") {
		return rdf.Resolve(base, name)
	}
	return oboowl.Namespace + name + ".owl"
}
