// Package turtle reads Turtle, TriG, N-Triples and N-Quads with one parser, and
// writes Turtle and N-Triples. The triples of all named graphs join the one graph.
// Unless reading is strict, each syntax takes the others' forms too, since files
// named for one often hold another.
package turtle

import (
	"bytes"
	"context"
	"io"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// dialect is a set of the forms that a syntax has beyond N-Triples.
type dialect uint8

const (
	abbreviations dialect = 1 << iota
	graphLabels
	graphBlocks
)

// Formats returns the four syntaxes.
func Formats() []syntax.Format {
	format := func(name string, d dialect) syntax.Format {
		return syntax.Format{
			Name:  name,
			Sniff: func(head []byte) bool { found, ok := sniff(head); return ok && found == d },
			Read: func(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
				return read(ctx, r, b, opts, d)
			},
		}
	}
	return []syntax.Format{
		format("turtle", abbreviations), format("ntriples", 0), format("nquads", graphLabels), format("trig", abbreviations|graphBlocks),
	}
}

// sniff reports whether head starts like one of the syntaxes, and which by its tokens.
func sniff(head []byte) (d dialect, ok bool) {
	l := newLexer(context.Background(), bytes.NewReader(head), syntax.Options{})
	if err := l.next(); err != nil || !startsDocument(&l) {
		return 0, false
	}
	for terms, err := 0, error(nil); err == nil && l.token != tokenEOF; err = l.next() {
		switch l.token {
		case '{':
			return abbreviations | graphBlocks, true
		case tokenIRI, tokenBlank, tokenString:
			terms++
		case tokenCarets:
			terms--
		case tokenAt:
			if terms == 0 {
				d = abbreviations
			}
		case '.':
			if terms == 4 && d == 0 {
				return graphLabels, true
			}
			terms = 0
		default:
			d = abbreviations
		}
	}
	return d, true
}

func startsDocument(l *lexer) bool {
	switch l.token {
	case tokenAt:
		return l.is("prefix") || l.is("base")
	case tokenWord:
		return (l.is("prefix") || l.is("base") || l.is("graph")) && l.Pos < len(l.Buf) && syntax.IsSpace(l.Buf[l.Pos]) &&
			bytes.ContainsAny(l.Buf[l.Pos:], "<{") // else it is a term such as "base pair"
	case tokenIRI:
		return rdf.IsAbsolute(l.text) || len(l.text) == 0 || l.text[0] == '#'
	case '[', '{':
		ahead := *l
		window := *l.Window
		ahead.Window = &window
		return ahead.next() == nil && (ahead.token == tokenIRI || ahead.token == tokenBlank || ahead.is("a"))
	default:
		return l.token == tokenBlank
	}
}
