package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/plain"
)

// staleCheck is the part of check that finds the mappings to obsolete and missing terms.
type staleCheck struct {
	// fail is --fail-on stale.
	fail  bool
	found []iliads.StaleMapping
}

func (s *staleCheck) register(cmd *cobra.Command) {
	cmd.Flags().Var(s, "fail-on", "also exit 1 on this `FINDING`: stale, a mapping to an obsolete or missing term")
	choices(cmd, "fail-on", "stale")
}

func (s *staleCheck) Set(finding string) error {
	if s.fail = finding == "stale"; !s.fail {
		return fmt.Errorf("%q is not stale", finding)
	}
	return nil
}

func (s *staleCheck) String() string { return "" }

func (s *staleCheck) Type() string { return "string" }

func (s *staleCheck) failed() bool { return s.fail && len(s.found) > 0 }

// text has a line for each stale mapping.
func (s *staleCheck) text() string {
	var text strings.Builder
	name := func(e alignment.Entity) string { return strings.TrimSpace(e.Label + " <" + e.IRI + ">") }
	for _, m := range s.found {
		line := fmt.Sprintf("stale: %s: %s is in neither ontology", pairText(m.Correspondence), name(m.Entity))
		if m.Obsolete {
			line = fmt.Sprintf("stale: %s: %s is obsolete", pairText(m.Correspondence), name(m.Entity))
		}
		for i, successor := range m.Successors {
			line += [...]string{"; use ", " or "}[min(i, 1)] + name(successor)
		}
		text.WriteString(plain.Line(line) + "\n")
	}
	return text.String()
}
