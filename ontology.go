package iliads

import (
	"context"
	"errors"
	"io"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

// Ontology is a loaded ontology. It never changes, so it can serve any number of
// alignments at once.
type Ontology struct{ model *owl.Ontology }

// IRI returns the ontology's own IRI, or "" if it states none.
func (o *Ontology) IRI() string { return o.model.OntologyIRI() }

// Kind returns the kind of the entity that has an IRI, or "" if o has none. Of the
// kinds of an IRI that is used in several ways, a class comes first.
func (o *Ontology) Kind(iri string) alignment.Kind {
	if found := o.model.Lookup(iri); len(found) > 0 {
		return engine.Describe(o.model, found[0]).Kind
	}
	return ""
}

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
	// Stdin is read for the location "-".
	Stdin io.Reader
	// Warn hears of what was tolerated. Calls to it never overlap.
	Warn func(message string)
}

func (o LoadOptions) internal() load.Options {
	opts := load.Options{Syntax: o.Syntax, Base: o.Base, Strict: o.Strict, Stdin: o.Stdin}
	opts.Limits.Size = o.MaxSize
	if o.Warn != nil {
		opts.Warn = func(err error) { o.Warn(err.Error()) }
	}
	return opts
}

// Load reads the ontology at a path or a file: URL, with the imports that are in
// its folder or its catalog. An error names the file, the line and the cause.
func Load(ctx context.Context, location string, opts LoadOptions) (*Ontology, error) {
	return wrap(load.Ontology(ctx, location, opts.internal()))
}

// Read is [Load] for a stream, which name stands for in errors. It opens no file,
// so it follows no import.
func Read(ctx context.Context, r io.Reader, name string, opts LoadOptions) (*Ontology, error) {
	return wrap(load.Read(ctx, r, name, opts.internal()))
}

// LoadPair loads two ontologies at once. Warnings and errors come as if the source
// had been loaded first. If one imports the other, that import is not followed.
func LoadPair(ctx context.Context, source, target string, opts LoadOptions) (*Ontology, *Ontology, error) {
	if source == "-" && target == "-" {
		return nil, nil, errors.New("only one of the inputs can be standard input")
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var second *Ontology
	var held []string
	var group errgroup.Group
	group.Go(func() (err error) {
		holding := opts
		holding.Warn = func(message string) { held = append(held, message) }
		second, err = loadBeside(ctx, target, source, holding)
		return err
	})
	first, err := loadBeside(ctx, source, target, opts)
	if err != nil {
		return nil, nil, err // not waiting: the target may be a stream that never ends
	}
	if err := group.Wait(); err != nil {
		return nil, nil, err
	}
	if opts.Warn != nil {
		for _, message := range held {
			opts.Warn(message)
		}
	}
	return first, second, nil
}

func loadBeside(ctx context.Context, location, partner string, opts LoadOptions) (*Ontology, error) {
	internal := opts.internal()
	internal.Partner = partner
	return wrap(load.Ontology(ctx, location, internal))
}

func wrap(model *owl.Ontology, err error) (*Ontology, error) {
	if err != nil {
		return nil, err
	}
	return &Ontology{model}, nil
}

// loaded refuses an ontology that did not come from Load or Read.
func loaded(ontologies ...*Ontology) error {
	if slices.ContainsFunc(ontologies, func(o *Ontology) bool { return o == nil || o.model == nil }) {
		return errors.New("an ontology is missing: get it from Load or Read")
	}
	return nil
}
