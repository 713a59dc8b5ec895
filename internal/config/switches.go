package config

import (
	"github.com/iliads/iliads/internal/similarity/description"
	"github.com/iliads/iliads/internal/similarity/names"
	"github.com/iliads/iliads/internal/similarity/schema"
	"github.com/iliads/iliads/internal/similarity/shape"
)

// Switches returns the kinds of evidence, and the parts of the engine, that Off can name.
func Switches() []string {
	return append([]string{
		Coherence, Subsumptions,
		names.Synonyms, names.WordNet, names.Spelling, names.Learning, names.Context, names.References,
		schema.Neighbours, schema.Signatures,
		shape.Source, description.Source,
	}, recordSwitches()...)
}
