// Package syntax is what the readers of all syntaxes share: one signature, one
// kind of error and one set of limits. Each syntax is a subpackage that turns its
// input into RDF triples, by the standard mapping where there is one.
package syntax

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/iliads/iliads/internal/rdf"
)

// ReadFunc reads one document into b. The input is already UTF-8, without a
// byte-order mark. It returns an *Error for bad input, and the context's error
// soon after the context ends.
type ReadFunc func(ctx context.Context, r io.Reader, b *rdf.Builder, opts Options) error

// Format is a syntax that can be read.
type Format struct {
	// Name is the value of --syntax that selects it.
	Name string
	// Sniff reports whether a document that starts with head is in this syntax.
	Sniff func(head []byte) bool
	Read  ReadFunc
}

// Options says how to read one document.
type Options struct {
	// File names the document in errors and warnings.
	File string
	// Base resolves relative IRIs.
	Base string
	// MadeUp is the IRI below which a schema's entities are named, if that is not Base.
	MadeUp string
	// Strict refuses what the specification forbids instead of warning of it.
	Strict bool
	Limits Limits
	// Warn receives what was tolerated. It may be nil.
	Warn func(*Error)
	// Include passes the document at a URL to read, unless it has been read already,
	// and reports whether it is at hand. It is nil where no file may be opened.
	Include func(url string, read func(io.Reader, Options) error) (found bool, err error)
	// Fetch returns the local copy of the document at a URL, or nil. It is nil where no file may be opened.
	Fetch func(url string) ([]byte, error)
}

// Home returns the IRI below which the entities of a document are named if they have no IRIs.
func (o Options) Home() string { return cmp.Or(o.MadeUp, o.Base) }

// TooMuchGrowth is the fault of a document that has exhausted its [rdf.Builder].
const TooMuchGrowth = "prefixes or a base make the text grow past the limit of 50 times its size"

// Limits bounds what a document may make a reader do.
type Limits struct {
	// Nesting is the deepest nesting of elements, brackets or expressions.
	Nesting int
	// Token is the longest name, IRI or literal, in bytes.
	Token int
	// Expansion is how many times its own size a document may grow through XML entities.
	Expansion int
	// Compression is the highest ratio of unpacked to packed size.
	Compression int
	// Size is the largest document after unpacking, in bytes.
	Size int64
}

// DefaultLimits are far above what published ontologies need.
func DefaultLimits() Limits {
	return Limits{Nesting: 10_000, Token: 64 << 20, Expansion: 20, Compression: 500, Size: 16 << 30}
}

// OrDefault returns the limits with each zero replaced by its default.
func (l Limits) OrDefault() Limits {
	d := DefaultLimits()
	return Limits{
		Nesting: cmp.Or(l.Nesting, d.Nesting), Token: cmp.Or(l.Token, d.Token), Expansion: cmp.Or(l.Expansion, d.Expansion),
		Compression: cmp.Or(l.Compression, d.Compression), Size: cmp.Or(l.Size, d.Size),
	}
}

// Error is a fault, or a warning, at a place in a file.
type Error struct {
	File string
	// Line and Column count from 1; 0 means unknown.
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("%s: %s", e.File, e.Cause)
	case e.Column == 0:
		return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Cause)
}
