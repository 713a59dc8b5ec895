package sssom

import (
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sheet"
)

// PredicateIRI is [Predicate] as an IRI.
func PredicateIRI(sign string) string {
	prefix, local, _ := strings.Cut(Predicate(sign), ":")
	if prefix == "owl" {
		return rdf.NamespaceOWL + local
	}
	return rdf.NamespaceSKOS + local
}

// CURIE returns the cell for an entity, which is NoTermFound if it has no IRI.
func (p *Prefixes) CURIE(iri string) string {
	if iri == "" {
		return NoTermFound
	}
	return p.Contract(iri)
}

// PredicateCell returns the cell for a mapping's predicate. A pair is rejected in every relation by exactMatch.
func (p *Prefixes) PredicateCell(m Mapping) string {
	if strings.Contains(m.Predicate, ":/") {
		return p.Contract(m.Predicate)
	}
	return Predicate(m.Claim().Relation)
}

// Conform makes the table valid SSSOM TSV with the same meaning: CURIEs, the required
// columns and the required metadata, with id as the set's if it has none. What is valid stays.
func (t *Table) Conform(id string) {
	var asides []int
	for row := range t.rows {
		if t.isAside(row) {
			asides = append(asides, row)
		}
		t.conformRow(row)
	}
	t.Delete(asides...)
	if !slices.Contains(t.header, PredicateID) || !slices.Contains(t.header, Justification) {
		t.header = nil
	}
	for _, column := range []string{SubjectID, PredicateID, ObjectID, Justification} {
		if !slices.Contains(t.columns, column) && (t.Len() == 0 || column == PredicateID || column == Justification) {
			t.columns = append(t.columns, column)
		}
	}
	t.adoptBeside()
	for _, required := range [...][2]string{{"mapping_set_id", id}, {"license", Unlicensed}} {
		if t.Metadata(required[0]) == "" {
			t.metadata = append(t.metadata, Entry(indentOf(t.metadata)+required[0], required[1]))
		}
	}
	for i, line := range t.metadata {
		if isFreeComment(line) {
			t.metadata[i] = "#" + line
		}
	}
	for row := range t.rows {
		if t.delimiter != '\t' {
			t.rows[row].Raw = ""
		}
	}
	t.delimiter, t.isJSON = '\t', false
}

func (t *Table) conformRow(row int) {
	m, err := t.Mapping(row)
	if err != nil {
		return // whoever read the table has reported it
	}
	for side, iri := range [...]string{m.Subject, m.Object} {
		column, _, _ := end(side)
		cell := t.Get(row, column)
		if own, _ := t.Expand(cell); iri != "" && t.identifier(row, side) != "" && (own != iri || !t.isCURIE(cell)) {
			t.Set(row, column, t.Contract(iri))
		}
	}
	if !t.isCURIE(t.Get(row, PredicateID)) || m.Negated && m.Relation != "=" && m.Predicate == "" {
		sign, other, _ := t.predicate(row)
		if cell := t.Get(row, PredicateID); other == "" || strings.Contains(other, ":/") || !strings.Contains(cell, ":") {
			t.Set(row, PredicateID, t.PredicateCell(Mapping{Relation: sign, Predicate: other, Negated: m.Negated && m.Predicate == ""}))
		}
	}
	if m.Negated && t.verdicts.read(t.Cell(row, t.verdicts.index)) == no {
		t.Set(row, PredicateModifier, Not) // other tools know only this
	}
	if t.Get(row, Justification) == "" && m.Manual {
		t.Set(row, Justification, Manual)
	} else if t.Get(row, Justification) == "" {
		t.Set(row, Justification, Unspecified)
	}
	if cell := t.Get(row, Confidence); strings.ContainsAny(cell, ",%") {
		t.Set(row, Confidence, strconv.FormatFloat(m.Confidence, 'f', -1, 64))
	}
}

// adoptBeside moves the metadata of the file beside the table into its own block.
func (t *Table) adoptBeside() {
	if slices.ContainsFunc(t.metadata, func(line string) bool { return entryOf(line).key != "" }) {
		for name := range curieMapOf(t.beside).namespaces {
			if curieMapOf(t.metadata).namespaces[name] == "" {
				t.added = append(t.added, name)
			}
		}
	} else {
		t.metadata = slices.Concat(t.metadata, t.beside)
	}
	t.beside = nil
}

// isFreeComment reports whether a line of the metadata block is prose, at which a YAML reader would stop.
func isFreeComment(line string) bool {
	body := strings.TrimLeft(line[1:], " ")
	return entryOf(line).key == "" && body != "" && len(line)-len(body) <= len("# ") && !strings.ContainsAny(body[:1], "#-}]")
}

// Mirror turns a row round, so that its object is the subject.
func (t *Table) Mirror(row int) {
	m, err := t.Mapping(row)
	if err != nil {
		return
	}
	for _, column := range slices.Clone(t.columns) {
		rest, isSubject := strings.CutPrefix(column, "subject_")
		if other, isObject := strings.CutPrefix(column, "object_"); isObject && !slices.Contains(t.columns, "subject_"+other) {
			rest, isSubject = other, true
		}
		if isSubject {
			subject, object := t.Get(row, "subject_"+rest), t.Get(row, "object_"+rest)
			t.Set(row, "subject_"+rest, object)
			t.Set(row, "object_"+rest, subject)
		}
	}
	if t.repeated[0] >= 0 && t.repeated[1] >= 0 {
		subject, object := t.ShortID(row, 0), t.ShortID(row, 1)
		t.SetCell(row, t.repeated[0], object)
		t.SetCell(row, t.repeated[1], subject)
	}
	if turned := m.Mirror(); turned.Relation != m.Relation {
		t.Set(row, PredicateID, Predicate(turned.Relation))
	}
}

// Propagate writes a value of the metadata into the empty cells of its column, so that
// rows which are added can have another.
func (t *Table) Propagate(column string) {
	value := t.Metadata(column)
	for row := range t.rows {
		if t.Get(row, column) == "" {
			t.Set(row, column, value)
		}
	}
}

// Author returns who made a row: its author's IRI or name, or else its reviewer's.
func (t *Table) Author(row int) string {
	for _, role := range [...]string{"author", "reviewer"} {
		if ids := t.Get(row, role+"_id"); ids != "" {
			list := strings.Split(ids, "|")
			for i, id := range list {
				list[i], _ = t.Expand(id)
			}
			return strings.Join(list, "|")
		}
		if name := t.Get(row, role+"_label"); name != "" {
			return name
		}
	}
	return ""
}

// SetAuthor writes an IRI as author_id, and anything else as author_label.
func (t *Table) SetAuthor(row int, author string) {
	ids := strings.Split(author, "|")
	for i, id := range ids {
		iri, ok := t.Expand(id)
		if !ok || strings.Contains(id, " ") {
			t.Set(row, AuthorID, "")
			t.Set(row, AuthorLabel, author)
			return
		}
		ids[i] = t.Contract(iri)
	}
	t.Set(row, AuthorID, strings.Join(ids, "|"))
	t.Set(row, AuthorLabel, "")
}

// AddLabels puts a column of labels after the subject and after the object, unless there is one.
func (t *Table) AddLabels() {
	for side := range 2 {
		id, label, _ := end(side)
		at := slices.Index(t.columns, id) + 1
		if at == 0 || slices.Contains(t.columns, label) {
			continue
		}
		if t.columns = slices.Insert(t.columns, at, label); at <= len(t.header) && t.header != nil {
			t.header = slices.Insert(slices.Clone(t.header), at, label)
		}
		for _, column := range []*int{&t.verdicts.index, &t.repeated[0], &t.repeated[1]} {
			if *column >= at {
				*column++
			}
		}
		for i := range t.rows {
			t.rows[i].Record = sheet.Dialect{Delimiter: t.delimiter}.Insert(t.rows[i].Record, at)
		}
	}
}
