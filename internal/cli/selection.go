package cli

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/sheet"
)

// registerScope adds the flags that limit what is reported to a part of each input.
func registerScope(cmd *cobra.Command, source, target *[]string, noImported *bool) {
	cmd.Flags().StringArrayVar(source, "source-scope", nil, "report only the source's namespace, or class and what is below it, of this `NAME`; repeatable")
	cmd.Flags().StringArrayVar(target, "target-scope", nil, "report only the target's namespace or class of this `NAME`; repeatable")
	cmd.Flags().BoolVar(noImported, "no-imported", false, "leave out what only an import defines")
}

// leftOverFlags asks for what the alignment leaves out: --candidates and --unmatched.
type leftOverFlags struct {
	candidates int
	unmatched  string
}

func (f *leftOverFlags) register(cmd *cobra.Command) {
	cmd.Flags().IntVar(&f.candidates, "candidates", 0, "write the best `K` partners of each source entity, accepted or not")
	cmd.Flags().StringVar(&f.unmatched, "unmatched", "", "write the entities without a partner, each with its best candidate, to a table in `FILE`")
}

// prepare checks the flags against a prepared output, before any long work.
func (f *leftOverFlags) prepare(output *outputFlags, inputs ...string) error {
	axioms := []alignment.Format{alignment.FormatBridge, alignment.FormatBridgeTurtle, alignment.FormatSameAs}
	if f.candidates > 0 && slices.Contains(axioms, output.format) {
		return usagef("the format %s would state every candidate as a fact: choose another for --candidates", output.format)
	}
	if f.unmatched == "-" && (isStdout(output.path) || output.json) || f.unmatched != "" && filepath.Clean(f.unmatched) == filepath.Clean(output.path) {
		return usagef("the alignment and the unmatched entities cannot both be written to %s", f.unmatched)
	}
	return checkOutput(f.unmatched, inputs...)
}

// write writes the unmatched entities of a run that ended with err, and returns the first error.
func (f *leftOverFlags) write(ctx context.Context, a *app, result *iliads.Result, err error) error {
	if err != nil || f.unmatched == "" {
		return err
	}
	return a.writeUnmatched(ctx, f.unmatched, result.Unmatched)
}

// writeUnmatched writes a workbook, TSV or JSON if the extension says so, and otherwise CSV.
func (a *app) writeUnmatched(ctx context.Context, path string, unmatched []iliads.Unmatched) error {
	header := []string{"side", "id", "label", "kind", "candidate_id", "candidate_label", "confidence", "reason", "iri"}
	page := sheet.Page{Name: "unmatched", Numbers: []string{"confidence"}, Rows: func(yield func([]string) bool) {
		for i, row := 0, header; yield(row) && i < len(unmatched); i++ {
			row = a.unmatchedRow(unmatched[i])
		}
	}}
	return a.write(ctx, path, func(w io.Writer) error {
		switch extension(path) {
		case ".xlsx":
			return sheet.WriteWorkbook(w, page)
		case ".json":
			return writeRowsAsJSON(w, page)
		case ".tsv", ".txt":
			out := bufio.NewWriter(w)
			for row := range page.Rows {
				_ = sheet.WriteRow(out, row) // Flush returns the first error
			}
			return out.Flush()
		}
		return sheet.WriteCSV(w, page)
	})
}

func writeRowsAsJSON(w io.Writer, page sheet.Page) error {
	var header []string
	objects := []map[string]any{}
	for row := range page.Rows {
		if header == nil {
			header = row
			continue
		}
		object := map[string]any{}
		for i, cell := range row {
			if object[header[i]] = cell; slices.Contains(page.Numbers, header[i]) {
				object[header[i]] = json.Number(cmp.Or(cell, "0"))
			}
		}
		objects = append(objects, object)
	}
	return json.NewEncoder(w).Encode(objects)
}

func (a *app) unmatchedRow(u iliads.Unmatched) []string {
	side, confidence := 0, ""
	if u.InTarget {
		side = 1
	}
	var candidate alignment.Entity
	if u.Best != nil {
		candidate, confidence = [...]alignment.Entity{u.Best.Target, u.Best.Source}[side], strconv.FormatFloat(u.Best.Confidence, 'f', -1, 64)
	}
	a.identify(side, &u.Entity)
	a.identify(1-side, &candidate)
	return []string{
		[...]string{"source", "target"}[side], cmp.Or(u.Entity.ID, u.Entity.IRI), u.Entity.Label, string(u.Entity.Kind),
		cmp.Or(candidate.ID, candidate.IRI), candidate.Label, confidence, u.Reason, u.Entity.IRI,
	}
}

// coverageText is as "3 of 4 source entities (75%)". A share is rounded down, so that 100% means all.
func coverageText(c iliads.Coverage, side string) string {
	return fmt.Sprintf("%d of %d %s entities (%d%%)", c.Matched, c.Total, side, 100*c.Matched/max(c.Total, 1))
}
