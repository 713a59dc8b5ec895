package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/diff"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) diffCommand() *cobra.Command {
	var asJSON, noScores bool
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed between two alignments",
		Long: `List the pairs that were added or removed, or whose relation or confidence changed.
The two may be in different formats.

Exit status: 0 nothing changed; 1 something did.`,
		Example: "  iliads diff last-year.sssom.tsv this-year.sssom.tsv",
		Args:    arguments(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			before, after, err := a.loadBoth(cmd.Context(), args[0], args[1])
			if err != nil {
				return err
			}
			changes := slices.DeleteFunc(diff.Between(before, after), func(c diff.Change) bool { return noScores && c.Kind == diff.Rescored })
			if asJSON {
				err = a.writeJSON(cmd.Context(), append([]diff.Change{}, changes...))
			} else {
				err = a.write(cmd.Context(), "", func(w io.Writer) error { return plain.Table(w, slices.Values(changeRows(changes))) })
			}
			if err != nil {
				return err
			}
			if len(changes) == 0 {
				a.say("nothing changed")
				return nil
			}
			n := map[string]int{}
			for _, c := range changes {
				n[c.Kind]++
			}
			a.say("%d added, %d removed, %d with another relation, %d with another confidence", n[diff.Added], n[diff.Removed], n[diff.Changed], n[diff.Rescored])
			return statusConflict
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the changes as JSON")
	cmd.Flags().BoolVar(&noScores, "ignore-confidence", false, "pass over the pairs whose confidence alone changed")
	return cmd
}

func changeRows(changes []diff.Change) (rows [][]string) {
	name := func(e alignment.Entity) string {
		if id := (alignment.Entity{IRI: e.IRI, ID: e.ID}).Name(); e.Label != "" && e.Label != id {
			return e.Label + " (" + id + ")"
		}
		return cmp.Or(e.Name(), "no match")
	}
	for _, c := range changes {
		state := cmp.Or(c.New, c.Old)
		row := []string{c.Kind, name(c.Source), state.Relation, name(c.Target), figure(state.Confidence)}
		switch c.Kind {
		case diff.Changed:
			row = append(row, "was "+c.Old.Relation)
		case diff.Rescored:
			row = append(row, fmt.Sprint("was ", figure(c.Old.Confidence)))
		}
		rows = append(rows, row)
	}
	return rows
}
