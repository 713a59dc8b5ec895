package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) explainCommand() *cobra.Command {
	var flags alignFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "explain SOURCE TARGET ENTITY [ENTITY]",
		Short: "Say why a pair is in the alignment, or is not",
		Long: `Say why a pair is in the alignment, or is not. Name an entity by its IRI, its local
name or a label. With one entity, explain its pairs, or else its best candidate.`,
		Example: `  iliads explain a.owl b.owl Paper
  iliads explain a.owl b.owl Reviewer "possible reviewer"`,
		Args: arguments(3, 4),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, cancel := flags.timeout.start(cmd.Context())
			defer cancel()
			source, target, opts, err := flags.load(ctx, a, args[0], args[1])
			if err != nil {
				return err
			}
			var names [2]string
			copy(names[:], args[2:])
			explanations, err := iliads.Explain(ctx, source, target, names[0], names[1], opts)
			if err != nil {
				return err
			}
			if asJSON {
				return a.writeJSON(cmd.Context(), jsonExplanations(explanations))
			}
			return a.write(cmd.Context(), "", func(w io.Writer) error {
				return plain.Table(w, slices.Values(explanationRows(names[0], explanations)))
			})
		},
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the explanations as JSON")
	return cmd
}

// jsonExplanation is a member of the output of explain --json. Its own lists are never null.
type jsonExplanation struct {
	alignment.Correspondence
	Accepted bool              `json:"accepted"`
	Reason   string            `json:"reason"`
	Axioms   []string          `json:"axioms"`
	Rivals   []jsonExplanation `json:"rivals"`
}

func jsonExplanations(explanations []iliads.Explanation) []jsonExplanation {
	list := []jsonExplanation{}
	for _, e := range explanations {
		list = append(list, jsonExplanation{e.Correspondence, e.Accepted, e.Reason, append([]string{}, e.Axioms...), jsonExplanations(e.Rivals)})
	}
	return list
}

func explanationRows(asked string, explanations []iliads.Explanation) (rows [][]string) {
	add := func(head, format string, args ...any) {
		rows = append(rows, []string{head, fmt.Sprintf(format, args...)})
	}
	if len(explanations) == 0 {
		add("verdict", "%q has no candidate: nothing on the other side has a name, value or neighbour in common with it", asked)
	}
	for i, e := range explanations {
		if i > 0 {
			rows = append(rows, nil)
		}
		add("pair", "%s", pairText(e.Correspondence))
		add("source", "%s (%s)", e.Source.IRI, e.Source.Kind)
		add("target", "%s (%s)", e.Target.IRI, e.Target.Kind)
		if e.Accepted {
			add("verdict", "in the alignment")
		} else {
			add("verdict", "not in the alignment")
		}
		add("reason", "%s", e.Reason)
		add("confidence", "%.2f", e.Confidence)
		sum, summed := 0.0, false
		for _, evidence := range e.Evidence {
			sum, summed = sum+evidence.Weight, summed || evidence.Weight != 0
		}
		for _, evidence := range e.Evidence {
			if summed {
				add("evidence", "%+.2f %s: %s", evidence.Weight, evidence.Source, evidence.Detail)
			} else {
				add("evidence", "%.2f %s: %s", evidence.Score, evidence.Source, evidence.Detail)
			}
		}
		if summed {
			add("sum", "%+.2f as log-odds, which is a chance of %.2f", sum, evidence.Logistic(sum))
		}
		for _, axiom := range e.Axioms {
			add("conflict", "%s", axiom)
		}
		for _, rival := range e.Rivals {
			add("rival", "%.2f %s: %s", rival.Confidence, pairText(rival.Correspondence), rival.Reason)
		}
	}
	return rows
}

// pairText names a pair as in "heart = Heart".
func pairText(c alignment.Correspondence) string {
	return fmt.Sprintf("%s %s %s", c.Source.Name(), c.Relation, c.Target.Name())
}
