package cli

import (
	"bytes"
	"context"
	"io"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sniff"
	"github.com/iliads/iliads/internal/syntax"
)

// addBackground reads a file as mappings or as an ontology, whichever it is. It opens
// the file once, since it may be a pipe, and so follows no import.
func (a *app) addBackground(ctx context.Context, location string, opts *iliads.Options) error {
	a.progress("reading", 0)
	file, name, err := input.Open(location, a.stdin)
	if err != nil {
		return err
	}
	defer file.Close()
	type background struct {
		ontologies []*iliads.Ontology
		mappings   []*alignment.Alignment
	}
	found, err := abandoning(ctx, func() (background, error) {
		whole, isMappings, err := holdsMappings(file, name)
		if err != nil {
			return background{}, err
		}
		if isMappings {
			mappings, err := alignment.Read(ctx, whole, name, alignment.ReadOptions{Warn: a.warn})
			return background{mappings: []*alignment.Alignment{mappings}}, err
		}
		ontology, err := iliads.Read(ctx, whole, name, a.loadOptions())
		return background{ontologies: []*iliads.Ontology{ontology}}, err
	})
	opts.Background = append(opts.Background, found.ontologies...)
	opts.BackgroundMappings = append(opts.BackgroundMappings, found.mappings...)
	return err
}

// holdsMappings looks at the start of a file, and returns a reader of all of it.
func holdsMappings(file io.Reader, name string) (whole io.Reader, mappings bool, err error) {
	var consumed bytes.Buffer
	text, err := input.Decode(io.TeeReader(file, &consumed), syntax.Options{File: name})
	if err != nil {
		return nil, false, err
	}
	head, err := io.ReadAll(io.LimitReader(text, sniff.HeadSize))
	return io.MultiReader(&consumed, file), sniff.Of(head) != sniff.Ontology, err
}
