package cli

import (
	"context"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sniff"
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
		kind, whole, err := sniff.Peek(file, name)
		if err != nil {
			return background{}, err
		}
		if kind != sniff.Ontology {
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
