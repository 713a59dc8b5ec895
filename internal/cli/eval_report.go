package cli

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/plain"
)

func printReport(w io.Writer, report eval.Report) error {
	scores := [][]string{scoreHeader(""), scoreRow("all", report.Score)}
	return printTables(w, append(scores, breakdownRows(report.Breakdown)...), missRows(report.Misses), errorRows(report))
}

func printSuiteReport(w io.Writer, report *eval.SuiteReport) error {
	scores := [][]string{scoreHeader("CASE")}
	var mistakes [][]string
	for _, c := range report.Cases {
		row := scoreRow(c.Name, c.Score)
		if c.Error != "" {
			row = append(row, "failed: "+c.Error)
		}
		scores = append(scores, row)
		for _, row := range errorRows(c.Report) {
			mistakes = append(mistakes, append([]string{c.Name}, row...))
		}
	}
	scores = append(scores, nil, scoreRow("micro", report.Micro), measuresRow("macro", report.Macro))
	return printTables(w, append(scores, breakdownRows(report.Breakdown)...), missRows(report.Misses), mistakes)
}

// printTables prints the tables that have rows, with an empty line between them.
func printTables(w io.Writer, tables ...[][]string) error {
	for i, rows := range tables {
		if i > 0 && len(rows) > 0 {
			rows = append([][]string{nil}, rows...)
		}
		if err := plain.Table(w, slices.Values(rows)); err != nil {
			return err
		}
	}
	return nil
}

func scoreHeader(first string) []string {
	return []string{first, "PRECISION", "RECALL", "F1", "ACCURACY", "CORRECT", "WRONG", "MISSED"}
}

func measuresRow(name string, m eval.Measures) []string {
	return []string{name, figure(m.Precision), figure(m.Recall), figure(m.F1), figure(m.Accuracy)}
}

func scoreRow(name string, s eval.Score) []string {
	return append(measuresRow(name, s.Measures), strconv.Itoa(s.Correct), strconv.Itoa(s.Wrong), strconv.Itoa(s.Missed))
}

func figure(x float64) string { return strconv.FormatFloat(x, 'f', 3, 64) }

// breakdownRows leaves out the kinds if none is known.
func breakdownRows(b eval.Breakdown) (rows [][]string) {
	for _, kind := range []string{"class", "property", "individual", "unknown"} {
		if s, ok := b.ByKind[kind]; ok && (kind != "unknown" || len(rows) > 0) {
			rows = append(rows, scoreRow(kind, s))
		}
	}
	for _, relation := range slices.Sorted(maps.Keys(b.ByRelation)) {
		rows = append(rows, scoreRow(relation, b.ByRelation[relation]))
	}
	return rows
}

func missRows(misses map[string]int) [][]string {
	total := 0
	for _, n := range misses {
		total += n
	}
	if total == 0 {
		return nil
	}
	rows := [][]string{{"MISSES", "COUNT", "SHARE"}}
	for _, group := range slices.Sorted(maps.Keys(misses)) {
		share := fmt.Sprintf("%.0f%%", 100*float64(misses[group])/float64(total))
		rows = append(rows, []string{strings.TrimPrefix(group, "unknown "), strconv.Itoa(misses[group]), share})
	}
	return rows
}

func errorRows(report eval.Report) (rows [][]string) {
	add := func(verdict string, pairs []alignment.Correspondence) {
		for _, c := range pairs {
			rows = append(rows, []string{verdict, c.Source.IRI, string(c.Relation), c.Target.IRI})
		}
	}
	add("wrong", report.WrongPairs)
	add("missed", report.MissedPairs)
	return rows
}
