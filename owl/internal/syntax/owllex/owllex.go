// Package owllex reads what functional and Manchester syntax write alike: IRIs,
// prefixed names, literals and comments.
package owllex

import (
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// Kind is the sort of a token.
type Kind uint8

// The kinds of token. A Word is a keyword, a prefixed name or a number.
const (
	End Kind = iota
	Word
	IRI
	String
	Symbol
)

// Token is a piece of the input. An IRI and a String are without their delimiters.
type Token struct {
	Kind Kind
	Text string
	At   scan.Position
}

// Is reports whether t is the given keyword or symbol.
func (t Token) Is(text string) bool { return t.Text == text && (t.Kind == Word || t.Kind == Symbol) }

const spaces = " \t\r\n"

var (
	notSpace  = scan.AllBut(spaces)
	iriEnd    = scan.Of(">\n")
	stringEnd = scan.Of(`"\`)
)

// Lexer has one token of lookahead.
type Lexer struct {
	*scan.Scanner
	// Token is the next token.
	Token Token
	// Mapper receives the document.
	Mapper  *owlrdf.Mapper
	b       *rdf.Builder
	base    string
	wordEnd *scan.Set
}

// New returns a Lexer at the first token. Each of the symbols ends a word.
func New(s *scan.Scanner, b *rdf.Builder, base, symbols string) *Lexer {
	l := &Lexer{Scanner: s, Mapper: owlrdf.New(b), b: b, base: base, wordEnd: scan.Of(spaces + `<"^` + symbols)}
	l.Next()
	return l
}

// Next consumes the next token and returns it.
func (l *Lexer) Next() Token {
	taken := l.Token
	for l.SkipUntil(notSpace); l.Peek() == '#'; l.SkipUntil(notSpace) {
		l.SkipPast("\n")
	}
	t := Token{At: l.Position()}
	switch c := l.Peek(); {
	case c == scan.EOF:
	case c == '"':
		t.Kind, t.Text = String, l.quoted(t.At)
	case c == '<' && !l.seesComparison():
		l.Skip(1)
		if t.Kind, t.Text = IRI, string(l.Until(iriEnd)); !l.Accept(">") {
			l.Failf(t.At, "this IRI is not closed by >")
		}
	case l.wordEnd[c], c == '>':
		width := 1
		if l.Sees("^^") || l.Sees("<=") || l.Sees(">=") {
			width = 2
		}
		t.Kind, t.Text = Symbol, string(l.Skip(width))
	default:
		t.Kind, t.Text = Word, string(l.Until(l.wordEnd))
		l.CheckWord(t.At, t.Text)
	}
	if l.Token = t; l.Err() != nil {
		l.Token.Kind = End
	}
	return taken
}

// seesComparison tells the facets < and <= from the start of an IRI.
func (l *Lexer) seesComparison() bool {
	return strings.IndexByte(spaces+`="+-0123456789`, byte(l.PeekAt(1))) >= 0
}

// quoted reads a string, in which only a quote and a backslash are escaped.
func (l *Lexer) quoted(at scan.Position) string {
	l.Skip(1)
	var text strings.Builder
	for text.Write(l.Until(stringEnd)); l.Peek() == '\\' && l.Fits(text.Len()); text.Write(l.Until(stringEnd)) {
		if c := l.PeekAt(1); c == '"' || c == '\\' {
			l.Skip(1)
		}
		text.Write(l.Skip(1))
	}
	if !l.Accept(`"`) {
		l.Failf(at, "this string is never closed")
	}
	return text.String()
}

// Take consumes a keyword or symbol if it comes next.
func (l *Lexer) Take(text string) bool {
	if l.Err() != nil || !l.Token.Is(text) {
		return false
	}
	l.Next()
	return true
}

// Expect consumes a keyword or symbol, and fails if something else comes next.
func (l *Lexer) Expect(text string) {
	if !l.Take(text) {
		l.Unexpected(l.Token, scan.Quote(text))
	}
}

// Unexpected fails at a token, and says what should have been there.
func (l *Lexer) Unexpected(t Token, wanted string) {
	found := scan.Quote(t.Text)
	if t.Kind == End {
		found = "the end of the file"
	}
	l.Failf(t.At, "expected %s, found %s", wanted, found)
}

// Check gives a fault of the Mapper, if there is one, its position.
func (l *Lexer) Check(at scan.Position) {
	if err := l.Mapper.Err(); err != nil {
		l.Failf(at, "%v", err)
	}
}

// Prefix declares the prefix that a word such as "owl:" names, as the IRI that comes next.
func (l *Lexer) Prefix(word Token) {
	name, ok := strings.CutSuffix(word.Text, ":")
	if !ok || word.Kind != Word {
		l.Unexpected(word, "a prefix that ends in a colon")
	}
	namespace := l.Next()
	if namespace.Kind != IRI {
		l.Unexpected(namespace, "an IRI in angle brackets")
	}
	l.Mapper.Prefix(name, rdf.Resolve(l.base, namespace.Text))
}

// Name returns the IRI or anonymous individual that a token stands for.
func (l *Lexer) Name(t Token) owlrdf.Value {
	if t.Kind == IRI {
		return owlrdf.Named(l.b.IRI(rdf.Resolve(l.base, t.Text)))
	}
	if t.Kind != Word {
		l.Unexpected(t, "a name")
	}
	defer l.Check(t.At)
	return l.Mapper.Expand(t.Text)
}

// Literal consumes a string with its language or datatype.
func (l *Lexer) Literal() owlrdf.Value {
	text, datatype := l.Next().Text, rdf.XSDString
	if l.Token.Kind == Word && l.Token.Text[0] == '@' {
		return owlrdf.Literal(l.b.Tagged(text, l.Next().Text[1:]))
	}
	if l.Take("^^") {
		t := l.Next()
		name := l.Name(t)
		if datatype = name.Term; !name.IsIRI() {
			l.Unexpected(t, "a datatype")
		}
	}
	if datatype != rdf.RDFPlainLiteral {
		return owlrdf.Literal(l.b.Literal(text, datatype))
	}
	if at := strings.LastIndexByte(text, '@'); at >= 0 {
		return owlrdf.Literal(l.b.Tagged(text[:at], text[at+1:]))
	}
	return owlrdf.Literal(l.b.Literal(text, rdf.XSDString))
}
