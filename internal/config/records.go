package config

import (
	"github.com/iliads/iliads/internal/similarity/extension"
	"github.com/iliads/iliads/internal/similarity/records"
)

// recordSwitches returns the kinds of evidence that come from individuals.
func recordSwitches() []string {
	return []string{records.Names, records.Values, records.Links, records.Duplicates, extension.Switch}
}
