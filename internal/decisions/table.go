package decisions

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sniff"
	"github.com/iliads/iliads/internal/sssom"
	"github.com/iliads/iliads/internal/syntax"
)

// Verdict is what a person says of a pair: the sign of the relation that they
// confirm, or one of the constants.
type Verdict string

// The verdicts that confirm nothing.
const (
	Undecided Verdict = ""
	Rejected  Verdict = "not"
)

// Decision gives a pair a verdict. Undecided withdraws the one that it has.
type Decision struct {
	Source, Target alignment.Entity
	Verdict        Verdict
}

// pair is two IRIs, in the order of a row.
type pair [2]string

func parse(content []byte, path string) (*sssom.Table, *alignment.Alignment, error) {
	text, err := input.ReadAll(bytes.NewReader(content), syntax.Options{File: path})
	if err != nil {
		return nil, nil, err
	}
	if kind, _, err := sniff.Peek(bytes.NewReader(text), path); err != nil || kind != sniff.Table {
		return nil, nil, fmt.Errorf("%s: a review rewrites its decisions, so they must be a table: SSSOM, TSV or CSV", path)
	}
	table, err := sssom.Parse(text, path)
	if err != nil {
		return nil, nil, err
	}
	table.Declare(sssom.MetadataBeside(path))
	saved := &alignment.Alignment{}
	for row := range table.Len() {
		m, err := table.Mapping(row)
		if err != nil {
			return nil, nil, err
		}
		c := alignment.Correspondence{
			Source:   alignment.Entity{IRI: m.Subject, Label: table.Get(row, sssom.SubjectLabel)},
			Target:   alignment.Entity{IRI: m.Object, Label: table.Get(row, sssom.ObjectLabel)},
			Relation: alignment.Relation(m.Relation), Confidence: m.Confidence, Confirmed: true,
		}
		switch {
		case m.Subject == "" || m.Object == "":
		case m.Negated:
			saved.Rejected = append(saved.Rejected, c)
		default:
			saved.Correspondences = append(saved.Correspondences, c)
		}
	}
	return table, saved, nil
}

// edit applies decisions to all the rows of their pairs, whichever way round those
// are written, and adds a row for a pair that has none.
func (s *Store) edit(table *sssom.Table, decisions []Decision) {
	rows := map[pair][]int{}
	for row := range table.Len() {
		m, _ := table.Mapping(row) // parse has checked every row
		rows[pair{m.Subject, m.Object}] = append(rows[pair{m.Subject, m.Object}], row)
	}
	var doomed []int
	for _, d := range decisions {
		forward, backward := pair{d.Source.IRI, d.Target.IRI}, pair{d.Target.IRI, d.Source.IRI}
		if d.Verdict == Undecided {
			for _, p := range [...]pair{forward, backward} {
				s.withdrawn[p] = nil
				for _, row := range rows[p] {
					s.withdrawn[p], doomed = append(s.withdrawn[p], cellsOf(table, row)), append(doomed, row)
				}
			}
			continue
		}
		if rows[forward] == nil && rows[backward] == nil {
			rows[forward], rows[backward] = s.restore(table, forward), s.restore(table, backward)
		}
		if rows[forward] == nil && rows[backward] == nil {
			rows[forward] = []int{add(table, d)}
		}
		mark(table, rows[forward], d.Verdict)
		mark(table, rows[backward], mirror(d.Verdict))
	}
	slices.Sort(doomed)
	for _, row := range slices.Backward(slices.Compact(doomed)) {
		table.Delete(row)
	}
}

func cellsOf(table *sssom.Table, row int) map[string]string {
	cells := map[string]string{}
	for _, column := range table.Columns() {
		cells[column] = table.Get(row, column)
	}
	return cells
}

// restore puts back the withdrawn rows of a pair, with what a person wrote in them.
func (s *Store) restore(table *sssom.Table, p pair) (rows []int) {
	for _, cells := range s.withdrawn[p] {
		row := table.Append()
		for _, column := range table.Columns() {
			table.Set(row, column, cells[column])
		}
		identify(table, row, p)
		rows = append(rows, row)
	}
	return rows
}

func identify(table *sssom.Table, row int, p pair) {
	table.Set(row, sssom.SubjectID, table.Contract(p[0]))
	table.Set(row, sssom.ObjectID, table.Contract(p[1]))
}

func add(table *sssom.Table, d Decision) int {
	row := table.Append()
	identify(table, row, pair{d.Source.IRI, d.Target.IRI})
	table.Set(row, sssom.SubjectLabel, d.Source.Label)
	table.Set(row, sssom.PredicateID, sssom.Predicate(string(alignment.Equivalent)))
	table.Set(row, sssom.ObjectLabel, d.Target.Label)
	table.Set(row, sssom.Justification, sssom.Manual)
	return row
}

// mark gives rows a verdict. A predicate that already fits keeps its spelling.
func mark(table *sssom.Table, rows []int, v Verdict) {
	for _, row := range rows {
		if v == Rejected {
			table.Set(row, sssom.PredicateModifier, sssom.Not)
			continue
		}
		table.Set(row, sssom.PredicateModifier, "")
		if sign, _ := sssom.Relation(table.Get(row, sssom.PredicateID)); sign != string(v) {
			table.Set(row, sssom.PredicateID, sssom.Predicate(string(v)))
		}
	}
}

func mirror(v Verdict) Verdict {
	switch alignment.Relation(v) {
	case alignment.Narrower:
		return Verdict(alignment.Broader)
	case alignment.Broader:
		return Verdict(alignment.Narrower)
	default:
		return v
	}
}
