package cli

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) inspectCommand() *cobra.Command {
	var format string
	var asJSON, strict bool
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show what was loaded from a file and what was skipped, or its triples",
		Example: `  iliads inspect a.owl
  iliads inspect a.owl --strict --format ntriples`,
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if format != "summary" && format != "ntriples" {
				return usagef("format: %q is not one of summary, ntriples", format)
			}
			if asJSON && format == "ntriples" {
				return usagef("--json is for the summary, not for the triples")
			}
			ctx, opts := cmd.Context(), a.sideOptions(0)
			opts.Strict = strict
			a.progress("reading", 0)
			found, err := abandoning(ctx, func() (*iliads.Inspection, error) { return iliads.Inspect(ctx, args[0], opts) })
			if err != nil {
				return err
			}
			if found.Triples == 0 && !opts.Strict {
				return fmt.Errorf("%s: the file holds no statement (--strict accepts an empty graph)", args[0])
			}
			if asJSON {
				return a.writeJSON(ctx, inspectionJSON(found))
			}
			if format == "ntriples" {
				return a.write(ctx, "", found.WriteNTriples)
			}
			return a.write(ctx, "", func(w io.Writer) error { return plain.Table(w, slices.Values(inspectionRows(found))) })
		},
	}
	cmd.Flags().StringVar(&format, "format", "summary", "`FORMAT`: summary or ntriples")
	cmd.Flags().StringVar(&a.reading.syntax[0], "syntax", "", "`NAME` of the syntax: "+strings.Join(load.Syntaxes(), ", ")+"\n(default: by content)")
	cmd.Flags().StringVar(&a.reading.base[0], "base", "", "resolve relative IRIs against this `IRI`")
	cmd.Flags().BoolVar(&strict, "strict", false, "refuse what the syntax's specification forbids")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the summary as JSON")
	choices(cmd, "format", "summary", "ntriples")
	choices(cmd, "syntax", load.Syntaxes()...)
	return cmd
}

func inspectionRows(in *iliads.Inspection) [][]string {
	rows := [][]string{{"syntax", in.Syntax}}
	if in.IRI != "" {
		rows = append(rows, []string{"ontology", in.IRI})
	}
	if in.Note != "" {
		rows = append(rows, []string{"table", in.Note})
	}
	for _, file := range in.Imports {
		rows = append(rows, []string{"import", file})
	}
	count := func(what string, n int) { rows = append(rows, []string{what, strconv.Itoa(n)}) }
	count("triples", in.Triples)
	count("axioms", in.Axioms)
	count("classes", in.Classes)
	count("object properties", in.ObjectProperties)
	count("data properties", in.DataProperties)
	count("individuals", in.Individuals)
	count("names", in.Names)
	for _, construct := range slices.Sorted(maps.Keys(in.Skipped)) {
		count("skipped: "+construct, in.Skipped[construct])
	}
	return rows
}

func inspectionJSON(in *iliads.Inspection) map[string]any {
	return map[string]any{
		"syntax": in.Syntax, "ontology": in.IRI, "table": in.Note, "imports": append([]string{}, in.Imports...),
		"triples": in.Triples, "axioms": in.Axioms, "classes": in.Classes, "object_properties": in.ObjectProperties,
		"data_properties": in.DataProperties, "individuals": in.Individuals, "names": in.Names, "skipped": in.Skipped,
	}
}
