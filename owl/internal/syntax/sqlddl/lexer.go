package sqlddl

import (
	"strings"

	"github.com/iliads/iliads/internal/syntax/scan"
)

type tokenKind uint8

const (
	endOfInput tokenKind = iota
	endOfStatement
	word
	quotedName
	text
	symbol
	// group is what stands between parentheses.
	group
)

type token struct {
	kind  tokenKind
	text  string
	inner []token
	at    scan.Position
}

// dialect matters to the lexer alone, for '#' and for backslashes in strings.
type dialect uint8

const (
	undecided dialect = iota
	mysql
	standard
)

var (
	notSpace = scan.AllBut(" \t\r\n\f")
	space    = scan.Of(" \t\r\n\f")
	wordEnd  = scan.Of(" \t\r\n\f!\"#%&'()*+,-./:;<=>?@[\\]^`{|}~$")
	quoteEnd = scan.Of("'\"`]\\")
)

type lexer struct {
	*scan.Scanner
	dialect dialect
	// delimiter ends a statement. MySQL scripts change it around stored programs.
	delimiter string
	// discard says that the text of strings is not needed, so it may be of any length.
	discard bool
}

// skipSpace passes over white space and comments.
func (l *lexer) skipSpace() {
	for {
		l.SkipUntil(notSpace)
		switch at, c := l.Position(), l.Peek(); {
		case c == '-' && l.Sees("--"), c == '#' && l.dialect != standard && !l.Sees("#>"):
			l.SkipPast("\n")
		case c == '/' && l.Accept("/*"):
			if l.Sees("!") || l.Sees("M!") {
				l.dialect = mysql
			}
			if !l.SkipPast("*/") {
				l.Failf(at, "this comment is never closed")
			}
		default:
			return
		}
	}
}

func (l *lexer) next() token {
	before := l.Position()
	l.skipSpace()
	t := token{at: l.Position()}
	switch c := l.Peek(); {
	case c == scan.EOF:
	case l.Accept(l.delimiter):
		t.kind = endOfStatement
	case t.at.Column <= 1 && l.seesGo():
		l.Skip(len("GO"))
		t.kind = endOfStatement
	case c == '\'':
		t.kind, t.text = text, l.quoted('\'', l.dialect == mysql)
	case l.Sees("E'"):
		l.Skip(1)
		t.kind, t.text = text, l.quoted('\'', true)
	case c == '"':
		t.kind, t.text = quotedName, l.quoted('"', l.dialect == mysql)
	case c == '`':
		if l.dialect == undecided {
			l.dialect = mysql
		}
		t.kind, t.text = quotedName, l.quoted('`', false)
	case c == '[' && l.seesBracketedName(before == t.at):
		t.kind, t.text = quotedName, l.quoted(']', false)
	case c == '$' && l.dialect != mysql && l.skipDollarString():
		t.kind = text
	case wordEnd[c]:
		t.kind, t.text = symbol, string(l.Skip(1))
	default:
		if t.kind, t.text = word, l.word(); !l.discard {
			l.CheckWord(t.at, t.text)
		}
	}
	return t
}

// seesGo finds the line that ends a batch of T-SQL.
func (l *lexer) seesGo() bool {
	after := l.PeekAt(len("GO"))
	return (l.Sees("GO") || l.Sees("go")) && (after == scan.EOF || after == '\n' || after == '\r')
}

// word reads a keyword, a bare name or a number.
func (l *lexer) word() string {
	w := append([]byte(nil), l.Until(wordEnd)...)
	for l.Peek() == '$' && !l.Sees(l.delimiter) && l.Fits(len(w)) {
		w = append(w, l.Skip(1)...)
		w = append(w, l.Until(wordEnd)...)
	}
	return string(w)
}

// seesBracketedName tells SQLite's [name] from PostgreSQL's int[], int[3] and ARRAY['a'].
func (l *lexer) seesBracketedName(adjacent bool) bool {
	c := l.PeekAt(1)
	return c != scan.EOF && !wordEnd[c] && (c > '9' || !adjacent && l.PeekAt(2) != ']')
}

// quoted reads a string or a name. A doubled closing quote stands for itself.
func (l *lexer) quoted(closing byte, backslashes bool) string {
	at := l.Position()
	l.Skip(1)
	var content []byte
	for l.Fits(len(content)) {
		if l.discard {
			l.SkipUntil(quoteEnd)
			content = content[:0]
		} else {
			content = append(content, l.Until(quoteEnd)...)
		}
		c := l.Peek()
		l.Skip(1)
		switch {
		case c == scan.EOF:
			l.Failf(at, "this quotation is never closed")
		case c == int(closing) && (closing == ']' || l.Peek() != c):
			return string(content)
		case c == int(closing), c == '\\' && backslashes && l.Peek() != scan.EOF:
			content = append(content, unescape(l.Peek()))
			l.Skip(1)
		default:
			content = append(content, byte(c))
		}
	}
	return ""
}

func unescape(c int) byte {
	if i := strings.IndexByte("ntr", byte(c)); i >= 0 {
		return "\n\t\r"[i]
	}
	return byte(c)
}

// skipDollarString passes over PostgreSQL's $tag$ ... $tag$, if that comes next.
func (l *lexer) skipDollarString() bool {
	const longestTag = 64 // PostgreSQL's bound on identifiers
	n := 1
	for c := l.PeekAt(n); c != scan.EOF && !wordEnd[c] && n < longestTag; c = l.PeekAt(n) {
		n++
	}
	if l.PeekAt(n) != '$' {
		return false
	}
	at := l.Position()
	if tag := string(l.Skip(n + 1)); !l.SkipPast(tag) {
		l.Failf(at, "the string that starts with %s is never closed", scan.Quote(tag))
	}
	return true
}

// seesNewStatement finds the start of a definition after a statement that lacks
// its semicolon.
func (l *lexer) seesNewStatement() bool {
	before := l.Position()
	l.skipSpace()
	return l.delimiter == ";" && l.Position().Line > before.Line && (l.Sees("CREATE ") || l.Sees("ALTER TABLE ") ||
		l.Sees("create table ") || l.Sees("INSERT INTO ") || l.Sees("INSERT ["))
}

// statement returns the tokens up to the end of the statement.
func (l *lexer) statement() []token {
	var tokens []token
	for !l.seesNewStatement() {
		t := l.nextOrGroup()
		if t.kind <= endOfStatement {
			break
		}
		if t.isSymbol(")") {
			l.Failf(t.at, "this parenthesis closes nothing")
		}
		tokens = append(tokens, t)
	}
	return tokens
}

func (l *lexer) nextOrGroup() token {
	t := l.next()
	if !t.isSymbol("(") {
		return t
	}
	t.kind = group
	defer l.Leave()
	for l.Enter(); l.Err() == nil; {
		inner := l.nextOrGroup()
		if inner.isSymbol(")") {
			break
		}
		if inner.kind <= endOfStatement {
			l.Failf(t.at, "this parenthesis is never closed")
		}
		t.inner = append(t.inner, inner)
	}
	return t
}

// skipStatement passes over the rest of a statement, and reports whether it ends
// in STDIN, after which a PostgreSQL dump has rows.
func (l *lexer) skipStatement() (rowsFollow bool) {
	l.discard = true
	defer func() { l.discard = false }()
	for depth := 0; !l.seesNewStatement(); {
		switch t := l.next(); {
		case t.kind == endOfInput, t.kind == endOfStatement && depth <= 0: // a rule has semicolons in parentheses
			return rowsFollow
		case t.isSymbol("("):
			depth++
		case t.isSymbol(")"):
			depth--
		case t.is("STDIN"):
			rowsFollow = true
		}
	}
	return rowsFollow
}
