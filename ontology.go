package iliads

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

// Ontology is a loaded ontology. It never changes, so it can serve any number of
// alignments at once.
type Ontology struct {
	model *owl.Ontology
	note  string
}

// IRI returns the ontology's own IRI, or "" if it states none.
func (o *Ontology) IRI() string { return o.model.OntologyIRI() }

// Kind returns the kind of the entity that has an IRI, or "" if o has none. Of the
// kinds of an IRI that is used in several ways, a class comes first.
func (o *Ontology) Kind(iri string) alignment.Kind {
	if strings.HasPrefix(iri, "file:") {
		iri, _ = o.Expand(iri)
	}
	if found := o.model.Lookup(iri); len(found) > 0 {
		return engine.Describe(o.model, found[0]).Kind
	}
	return ""
}

// Note says in a sentence how a table was read: whether its rows are terms or records, and what its
// columns hold. It is empty for any other input.
func (o *Ontology) Note() string { return o.note }

// Identifier returns an IRI as the input writes it: the id of a table's row, a CURIE, or else the IRI.
func (o *Ontology) Identifier(iri string) string { return o.model.Graph().Identifier(iri) }

// Expand is the reverse of Identifier, and reports whether the input mentions the IRI. It returns "" for
// what cannot be an identifier of this input.
func (o *Ontology) Expand(id string) (iri string, found bool) { return o.model.Graph().Expand(id) }

// LoadOptions steers reading. The zero value suits published files.
type LoadOptions struct {
	// Syntax names the syntax, such as "turtle"; by default the content decides.
	Syntax string
	// Base resolves relative IRIs where the document sets no base itself.
	Base string
	// Strict refuses what the syntax's specification forbids, instead of warning.
	Strict bool
	// MaxSize is the largest document to accept, in bytes after unpacking; 0 means 16 GiB.
	MaxSize int64
	// Catalogs locates XML catalogs for imports and JSON-LD contexts. They come before those beside the input.
	Catalogs []string
	// LabelProperties holds the IRIs or prefixed names of further properties whose values are labels.
	LabelProperties []string
	// Rows says whether the rows of a table are "terms" or "records". IDColumn, LabelColumn and Sheet
	// are names, or numbers from 1. Each is guessed if it is empty.
	Rows, IDColumn, LabelColumn, Sheet string
	// Stdin is read for the location "-".
	Stdin io.Reader
	// Warn hears of what was tolerated. Calls to it never overlap.
	Warn func(message string)
}

func (o LoadOptions) internal() load.Options {
	opts := load.Options{Syntax: o.Syntax, Base: o.Base, Strict: o.Strict, Stdin: o.Stdin}
	opts.Limits.Size, opts.Catalogs, opts.LabelProperties = o.MaxSize, o.Catalogs, o.LabelProperties
	opts.Table = document.TableOptions{Rows: o.Rows, IDColumn: o.IDColumn, LabelColumn: o.LabelColumn, Sheet: o.Sheet}
	if o.Warn != nil {
		opts.Warn = func(err error) { o.Warn(err.Error()) }
	}
	return opts
}

// Load reads the ontology or the table at a path or a file: URL, with the imports that are in
// its folder or its catalog. An error names the file, the line and the cause.
func Load(ctx context.Context, location string, opts LoadOptions) (*Ontology, error) {
	d, err := load.Graph(ctx, location, opts.internal())
	return build(ctx, d, opts, err)
}

// Read is [Load] for a stream, which name stands for in errors. It opens no file but
// through opts.Catalogs, so it follows no other import.
func Read(ctx context.Context, r io.Reader, name string, opts LoadOptions) (*Ontology, error) {
	d, err := load.Stream(ctx, r, name, opts.internal())
	return build(ctx, d, opts, err)
}

func build(ctx context.Context, d *load.Document, opts LoadOptions, err error) (*Ontology, error) {
	if err == nil {
		err = load.CheckUsed(opts.internal(), d)
	}
	if err != nil {
		return nil, err
	}
	model, err := d.Ontology(ctx)
	if err != nil {
		return nil, err
	}
	return &Ontology{model, d.Note}, nil
}

// LoadPair loads two inputs at once. Warnings and errors come as if the source
// had been loaded first. If one imports the other, that import is not followed. Whether the rows
// of a table are terms or records is guessed in view of the other input, and a column or a
// sheet that opts names need be in only one of the two.
func LoadPair(ctx context.Context, source, target string, opts LoadOptions) (*Ontology, *Ontology, error) {
	return LoadEach(ctx, source, target, opts, opts)
}

// LoadEach is [LoadPair] with options for each input.
func LoadEach(ctx context.Context, source, target string, sourceOpts, targetOpts LoadOptions) (*Ontology, *Ontology, error) {
	sides, err := load.Pair(ctx, [2]string{source, target}, [2]load.Options{sourceOpts.internal(), targetOpts.internal()})
	if err != nil {
		return nil, nil, err
	}
	return &Ontology{sides[0].Model, sides[0].Note}, &Ontology{sides[1].Model, sides[1].Note}, nil
}

// apart is [loaded] for the two inputs of an alignment. If they are tables or schemas of one file name that
// were not loaded as a pair, it returns copies whose IRIs differ.
func apart(source, target *Ontology) (_, _ *Ontology, err error) {
	if err := loaded(source, target); err != nil {
		return nil, nil, err
	}
	a, b := *source, *target
	a.model, b.model, err = load.Apart(context.Background(), a.model, b.model)
	return &a, &b, err
}

// loaded refuses an ontology that is nil or the zero value.
func loaded(ontologies ...*Ontology) error {
	if slices.ContainsFunc(ontologies, func(o *Ontology) bool { return o == nil || o.model == nil }) {
		return errors.New("an ontology is missing: get it from Load or Read")
	}
	return nil
}
