package decisions

import (
	"slices"

	"github.com/iliads/iliads/internal/sssom"
)

// pair is two IRIs, in the order of a row.
type pair [2]string

// edit applies decisions to the rows that hold a verdict on their pairs, whichever way round those
// are written, and adds a row for a pair that has none. A matcher's row stays as it is: the
// person's own row overrules it.
func (s *Store) edit(table *sssom.Table, mappings []sssom.Mapping, decisions []Decision) {
	own, machine := map[pair][]int{}, map[pair][]int{}
	for row, m := range mappings {
		switch p := (pair{m.Subject, m.Object}); {
		case m.Machine && (m.Inert || verdictOf(m) != Undecided) && m.Subject != "" && m.Object != "":
			machine[p] = append(machine[p], row)
		case verdictOf(m) != Undecided:
			own[p] = append(own[p], row)
		}
	}
	var doomed []int
	for _, d := range decisions {
		forward, backward := pair{d.Source.IRI, d.Target.IRI}, pair{d.Target.IRI, d.Source.IRI}
		if d.Machine && (machine[forward] != nil || machine[backward] != nil) {
			doomed = append(append(doomed, own[forward]...), own[backward]...)
			continue
		}
		if d.Verdict == Undecided {
			for _, p := range [...]pair{forward, backward} {
				s.withdrawn[p] = nil
				for _, row := range slices.Concat(own[p], machine[p]) {
					s.withdrawn[p], doomed = append(s.withdrawn[p], cellsOf(table, row)), append(doomed, row)
				}
				delete(own, p)
				delete(machine, p)
			}
			continue
		}
		if own[forward] == nil && own[backward] == nil && machine[forward] == nil && machine[backward] == nil {
			own[forward], own[backward] = s.restore(table, forward), s.restore(table, backward)
			if rows := slices.Concat(own[forward], own[backward]); len(rows) > 0 && d.Comment == "" {
				d.Comment = table.Get(rows[0], sssom.Comment)
			} else if len(rows) == 0 && d.Machine && (s.withdrawn[forward] != nil || s.withdrawn[backward] != nil) {
				continue // the matcher's row is back
			}
		}
		if own[forward] == nil && own[backward] == nil {
			own[forward] = []int{add(table, d)}
		}
		mark(table, own[forward], d)
		d.Verdict = mirror(d.Verdict)
		mark(table, own[backward], d)
	}
	table.Delete(doomed...)
}

func cellsOf(table *sssom.Table, row int) []string {
	cells := make([]string, len(table.Columns()))
	for i := range cells {
		cells[i] = table.Cell(row, i)
	}
	return append(slices.Clone(table.Columns()), cells...)
}

// restore puts back the withdrawn rows of a pair, with what was written in them, and returns a person's.
func (s *Store) restore(table *sssom.Table, p pair) (rows []int) {
	for _, withdrawn := range s.withdrawn[p] {
		row, columns, cells := table.Append(), withdrawn[:len(withdrawn)/2], withdrawn[len(withdrawn)/2:]
		for i, column := range columns {
			table.Set(row, column, cells[i])
		}
		identify(table, row, p)
		if m, _ := table.Mapping(row); !m.Machine { // it was read once
			rows = append(rows, row)
		}
	}
	return rows
}

func identify(table *sssom.Table, row int, p pair) {
	table.Set(row, sssom.SubjectID, table.CURIE(p[0]))
	table.Set(row, sssom.ObjectID, table.CURIE(p[1]))
}

func add(table *sssom.Table, d Decision) int {
	row := table.Append()
	identify(table, row, pair{d.Source.IRI, d.Target.IRI})
	table.Set(row, sssom.SubjectLabel, d.Source.Label)
	table.Set(row, sssom.PredicateID, sssom.Predicate("="))
	table.Set(row, sssom.ObjectLabel, d.Target.Label)
	table.Set(row, sssom.Justification, sssom.Manual)
	return row
}

// mark gives rows a decision. A predicate that already fits keeps its spelling.
func mark(table *sssom.Table, rows []int, d Decision) {
	want := sssom.Mapping{Relation: string(d.Verdict)}
	switch d.Verdict {
	case Rejected, NoMatch:
		want.Relation = "="
	case Close:
		want = sssom.Mapping{Relation: "?", Predicate: sssom.CloseMatch}
	case Related:
		want = sssom.Mapping{Relation: "?", Predicate: sssom.RelatedMatch}
	case Unsure:
		want.Relation = "?"
	default:
	}
	for _, row := range rows {
		was, _ := table.Mapping(row) // it was read once
		changed := verdictOf(was) != d.Verdict
		if changed {
			table.Affirm(row)
			table.Set(row, sssom.PredicateModifier, "")
			if now, _ := table.Mapping(row); now.Relation != want.Relation || now.Predicate != want.Predicate {
				table.Set(row, sssom.PredicateID, table.PredicateCell(want))
			}
		}
		if changed && d.Verdict == Rejected {
			table.Set(row, sssom.PredicateModifier, sssom.Not)
		}
		if changed && (d.Verdict == Unsure || was.Manual) {
			table.Set(row, sssom.Justification, sssom.Manual)
		}
		if changed || d.Author != "" {
			table.SetAuthor(row, d.Author)
		}
		if changed || d.Date != "" {
			table.Set(row, sssom.Date, d.Date)
		}
		table.Set(row, sssom.Comment, d.Comment)
	}
}

func mirror(v Verdict) Verdict { return Verdict(sssom.Mapping{Relation: string(v)}.Mirror().Relation) }
