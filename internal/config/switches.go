package config

import "github.com/iliads/iliads/internal/similarity/shape"

// Switches returns the kinds of evidence, and the parts of the engine, that Off can name.
func Switches() []string {
	return append([]string{Coherence, Subsumptions, shape.Source}, recordSwitches()...)
}
