package sssom

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// answer is what a person says of a row.
type answer uint8

const (
	blank answer = iota
	yes
	no
	unsure
	unreadable
)

// verdictColumn is a column in which a person has marked the rows as right or wrong.
type verdictColumn struct {
	// index is -1 if there is none.
	index int
	// inverted says that it asks whether a row is wrong.
	inverted bool
	// ticks says that it holds nothing but "x", and confirms that it confirms some row, which
	// leaves the rows without a mark or a justification undecided.
	ticks, confirms bool
}

func hasWord(words, word string) bool {
	return word != "" && !strings.Contains(word, " ") && strings.Contains(" "+words+" ", " "+word+" ")
}

func (v verdictColumn) read(cell string) answer {
	affirm, deny := yes, no
	if v.inverted {
		affirm, deny = no, yes
	}
	switch word := strings.ToLower(strings.Trim(cell, " .!\ufe0f")); {
	case word == "":
		return blank
	case hasWord("yes y true 1 1.0 ✓ ✔ ☑ ✅ ja j oui si sí sim wahr vrai verdadero", word), word == "x" && v.ticks:
		return affirm
	case hasWord("no n false 0 0.0 ✗ ✘ ❌ nein nee non não falsch faux falso", word):
		return deny
	case hasWord("ok correct right good valid match keep accept accepted approve approved confirm confirmed", word):
		return yes
	case hasWord("wrong incorrect bad invalid remove delete reject rejected", word), word == "no match", word == "not ok":
		return no
	case hasWord("? unsure maybe unknown unclear pending todo open", word), word == "not sure":
		return unsure
	}
	return unreadable
}

// columnOf returns a column as one of verdicts, and how many of its cells give each answer.
func (t *Table) columnOf(i int) (v verdictColumn, answers [unreadable + 1]int) {
	v = verdictColumn{index: i, inverted: hasWord("wrong incorrect reject rejected remove delete falsepositive", keyOf(t.columns[i])), ticks: true}
	for row := range t.rows {
		v.ticks = v.ticks && (t.Cell(row, i) == "" || strings.EqualFold(t.Cell(row, i), "x"))
	}
	for row := range t.rows {
		answers[v.read(t.Cell(row, i))]++
	}
	v.confirms = answers[yes] > 0
	return v, answers
}

// findVerdicts takes a column by its name. Under a name that may mean other things, it must hold
// nothing but answers, and SSSOM's extensions are left alone.
func (t *Table) findVerdicts() {
	for i, column := range t.columns {
		certain := hasWord("correct iscorrect verdict decision accept accepted approve approved confirm confirmed ok keep "+
			"wrong incorrect reject rejected remove delete falsepositive richtig korrekt", keyOf(column))
		possible := hasWord("match ismatch matches same valid status label review result judgement judgment evaluation agree", keyOf(column))
		if !certain && !possible {
			continue
		}
		v, answers := t.columnOf(i)
		if answers[yes]+answers[no]+answers[unsure] > 0 && (certain || answers[unreadable] == 0 && !slices.Contains(t.columns, Justification)) {
			t.verdicts = v
			return
		}
	}
}

// Doubts reports, with its line, each cell that a person may have meant as a verdict but that was not read as one.
func (t *Table) Doubts(report func(line int, cause string)) {
	for row := range t.rows {
		if t.isCleared(row) {
			report(t.Line(row), "an id was cleared but the IRI beside it was not, so the row is left out")
		}
	}
	for i, column := range t.columns {
		if isKnown(column) || t.Repeats(i) {
			continue
		}
		v, answers := t.columnOf(i)
		for row := range t.rows {
			switch cell := t.Cell(row, i); {
			case i == t.verdicts.index && v.read(cell) == unreadable:
				report(t.Line(row), fmt.Sprintf("%q in the column %q is neither yes nor no, so the row is undecided", cell, column))
			case t.verdicts.index < 0 && answers[unreadable] == 0 && v.read(cell) == no && !strings.ContainsAny(cell, "0123456789"):
				report(t.Line(row), fmt.Sprintf("the column %q says %q but is not read: name it \"correct\" if it rejects the row", column, cell))
			}
		}
	}
}

// answer returns what the column of verdicts says of a row or, failing that, SSSOM's reviewer_agreement.
func (t *Table) answer(row int) (answer, error) {
	if a := t.verdicts.read(t.Cell(row, t.verdicts.index)); a != blank {
		return a, nil
	}
	text := t.Get(row, Agreement)
	if text == "" {
		return blank, nil
	}
	switch x, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(text), 64); {
	case err == nil && x < 0 && x >= -1:
		return no, nil
	case err == nil && x > 0 && x <= 1:
		return yes, nil
	case err == nil && x == 0:
		return unsure, nil
	}
	return blank, t.errorAt(row, "reviewer_agreement is %q; it must be a number from -1 to 1", text)
}

func (t *Table) applyVerdict(row int, m *Mapping) error {
	a, err := t.answer(row)
	justification := t.Get(row, Justification)
	switch {
	case a == blank && (!t.verdicts.confirms || m.Negated || justification != "" && justification != Unspecified):
	case a == yes:
		m.Manual = true
	case a == no && (!m.Negated || t.Cell(row, t.verdicts.index) != ""): // a reviewer who disagrees with Not denies nothing
		m.Manual, m.Negated = true, true
	case m.Negated, m.Subject == "", m.Object == "":
		m.Inert = true
	default:
		m.Relation, m.Predicate, m.Manual = "?", "", a == unsure
	}
	return err
}

// Affirm takes back whatever a verdict or a reviewer says against a row.
func (t *Table) Affirm(row int) {
	if a := t.verdicts.read(t.Cell(row, t.verdicts.index)); a != yes && t.verdicts.index >= 0 {
		mark := ""
		switch v := t.verdicts; {
		case !v.confirms:
		case v.ticks:
			mark = "x"
		case v.inverted:
			mark = "no"
		default:
			mark = "yes"
		}
		t.SetCell(row, t.verdicts.index, mark)
	}
	if a, _ := t.answer(row); a != yes {
		t.Set(row, Agreement, "")
	}
}

// Mappings interprets every row. Where a person has decided on a pair, a matcher's rows
// that say otherwise are inert.
func (t *Table) Mappings() ([]Mapping, error) {
	list := make([]Mapping, t.Len())
	machine := false
	for row := range list {
		var err error
		if list[row], err = t.Mapping(row); err != nil {
			return nil, err
		}
		machine = machine || list[row].Machine
	}
	if !machine {
		return list, nil
	}
	decided := map[[2]string][]Mapping{}
	for _, m := range list {
		if m.Manual && !m.Inert && (!m.Negated || m.Predicate == "") {
			decided[[2]string{m.Subject, m.Object}] = append(decided[[2]string{m.Subject, m.Object}], m)
			decided[[2]string{m.Object, m.Subject}] = append(decided[[2]string{m.Object, m.Subject}], m.Mirror())
		}
	}
	for i, m := range list {
		if manual := decided[[2]string{m.Subject, m.Object}]; m.Machine && manual != nil {
			list[i].Inert = m.Inert || !slices.ContainsFunc(manual, func(other Mapping) bool { return other.Claim() == m.Claim() })
		}
	}
	return list, nil
}

// Claim is what a mapping states, apart from who says so and how surely.
type Claim struct {
	Subject, Object, Relation, Predicate string
	Negated                              bool
}

// Claim returns what m states.
func (m Mapping) Claim() Claim {
	if m.Negated && m.Predicate == "" {
		m.Relation = "="
	}
	return Claim{m.Subject, m.Object, m.Relation, m.Predicate, m.Negated}
}

// Mirror returns the mapping as seen from its object.
func (m Mapping) Mirror() Mapping {
	m.Subject, m.Object = m.Object, m.Subject
	switch m.Relation {
	case "<":
		m.Relation = ">"
	case ">":
		m.Relation = "<"
	default:
		return m
	}
	if m.Predicate != "" {
		m.Predicate = PredicateIRI(m.Relation)
	}
	return m
}
