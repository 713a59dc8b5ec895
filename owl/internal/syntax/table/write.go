package table

import (
	"cmp"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/plain"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sheet"
)

// writer states a table as triples.
type writer struct {
	*Table
	b    *rdf.Builder
	home rdf.Home
	// label is the column of labels, which terms cannot do without.
	label int
	// said holds the parts of the note on how the table was read.
	said []string
}

// Write adds the rows to a graph as terms or as records, below the IRI base, and says in a
// sentence how they were read.
func (t *Table) Write(b *rdf.Builder, base, rows string) (note string) {
	if t.Sheet != "" {
		base += "/" + url.PathEscape(t.Sheet)
	}
	w := &writer{Table: t, b: b, home: rdf.Home{Namespace: base + "/", Rows: true}, label: t.label}
	b.SetHome(w.home)
	b.Add(b.IRI(base), rdf.RDFType, rdf.OWLOntology)
	if rows == document.Terms {
		w.terms()
	} else {
		w.records(base)
	}
	if t.Syntax == List && !t.named {
		return fmt.Sprintf("%s: %s read as a list of %s", t.opts.File, plain.Count(len(t.rows), "line"), rows)
	}
	where := ""
	if t.sheetName != "" {
		where = fmt.Sprintf(" of the sheet %q", t.sheetName)
	}
	return fmt.Sprintf("%s: %s%s read as %s, with %s", t.opts.File, plain.Count(len(t.rows), "row"), where, rows, strings.Join(w.said, "; "))
}

// Labels returns the text that names each row if it is a term.
func (t *Table) Labels() []string {
	labels, column := make([]string, len(t.rows)), t.termLabel()
	for i, r := range t.rows {
		labels[i] = r.Cell(column)
	}
	return labels
}

func (t *Table) termLabel() int {
	if t.label >= 0 {
		return t.label
	}
	return append(t.texts(), max(t.id, 0))[0]
}

func (t *Table) name(i int) string { return cmp.Or(t.header[i], "column "+strconv.Itoa(i+1)) }

func (w *writer) say(what string, columns ...int) {
	if len(columns) > 0 && columns[0] >= 0 {
		w.said = append(w.said, what+" "+quoted(w.names(columns)))
	}
}

// row returns the term of the row that has an id. An id that is an IRI is the row's own.
func (w *writer) row(id string) rdf.Term {
	if iri := strings.Trim(id, "<>"); (strings.Contains(iri, "://") || strings.HasPrefix(iri, "urn:")) && rdf.IsAbsolute(iri) && !strings.Contains(iri, " ") {
		return w.b.IRI(iri)
	}
	x := w.b.IRI(w.home.Row(id))
	w.b.MarkRow(x)
	return x
}

func (w *writer) terms() {
	w.label = w.termLabel()
	roles := map[role][]int{}
	for i, c := range w.all {
		if c.role == id || c.role == label && c.language == "" && !c.ofTerms {
			c.role = other
		}
		if i != w.id && i != w.label && w.hasCells(i) {
			roles[c.role] = append(roles[c.role], i)
		}
	}
	w.say("ids from", w.id)
	w.say("labels from", append([]int{w.label}, roles[label]...)...)
	w.say("synonyms from", roles[synonyms]...)
	w.say("definitions from", roles[definition]...)
	w.say("parents from", roles[parent]...)
	w.say("no use for", roles[other]...)
	terms, known := w.declareTerms()
	for r, property := range [...]string{
		label: rdf.NamespaceRDFS + "label", synonyms: rdf.NamespaceSKOS + "altLabel", definition: rdf.NamespaceSKOS + "definition",
		parent: rdf.NamespaceRDFS + "subClassOf", xrefs: "http://www.geneontology.org/formats/oboInOwl#hasDbXref", obsolete: rdf.NamespaceOWL + "deprecated",
	} {
		for _, i := range roles[role(r)] {
			if property != "" {
				w.annotate(terms, known, i, w.b.IRI(property))
			}
		}
	}
}

// declareTerms returns the term of each row, or rdf.None, and the terms by id and by label in lower case.
// Rows that share an id are one term.
func (w *writer) declareTerms() (terms []rdf.Term, known map[string]rdf.Term) {
	terms, known = make([]rdf.Term, len(w.rows)), make(map[string]rdf.Term, len(w.rows))
	labels := make(map[rdf.Term]string, len(w.rows))
	for n, r := range w.rows {
		name := r.Cell(w.label)
		key := cmp.Or(r.Cell(w.id), name)
		if key == "" {
			w.warnf(r.Line, "the row has neither an id nor a label, and is left out")
			continue
		}
		x := w.row(key)
		if old := labels[x]; old != "" && name != "" && old != name {
			w.warnf(r.Line, "the id %.40q is also that of %.40q; the two rows are read as one term", key, old)
		}
		terms[n], known[key], labels[x] = x, x, cmp.Or(labels[x], name)
		w.b.Add(x, rdf.RDFType, rdf.OWLClass)
		if name != "" {
			w.b.Add(x, rdf.RDFSLabel, w.b.Tagged(name, w.all[w.label].language))
		}
	}
	for n, r := range w.rows {
		if name := strings.ToLower(r.Cell(w.label)); known[name] == rdf.None && name != "" {
			known[name] = terms[n]
		}
	}
	return terms, known
}

func (w *writer) annotate(terms []rdf.Term, known map[string]rdf.Term, i int, property rdf.Term) {
	c, separators := w.all[i], w.separators(i)
	find := func(name string) rdf.Term { return cmp.Or(known[name], known[strings.ToLower(name)]) }
	for n, r := range w.rows {
		cell := r.Cell(i)
		if terms[n] == rdf.None || isMissing(cell) {
			continue
		}
		values := []string{cell}
		if c.role == synonyms || c.role == xrefs || c.role == parent && find(cell) == rdf.None {
			values = strings.FieldsFunc(cell, func(c rune) bool { return strings.ContainsRune(separators, c) })
		}
		for _, value := range values {
			switch value = strings.TrimSpace(value); {
			case value == "":
			case c.role == obsolete:
				if hasWord("true yes y 1 x", strings.ToLower(value)) {
					w.b.Add(terms[n], property, w.b.Literal("true", rdf.XSDBoolean))
				}
			case c.role != parent:
				w.b.Add(terms[n], property, w.b.Tagged(value, c.language))
			case cmp.Or(find(value), find(strings.TrimSuffix(value, ".0"))) != rdf.None: // pandas writes 7.0 in a column with gaps
				w.b.Add(terms[n], property, cmp.Or(find(value), find(strings.TrimSuffix(value, ".0"))))
			case value != "0" && !strings.HasSuffix(value, "Thing"):
				w.warnf(r.Line, "the parent %.40q is no row's id or label, and is left out", value)
			}
		}
	}
}

// separators returns what parts the values of a cell. Commas also stand inside names, so they
// count only in a column with a plural name and no other separator.
func (w *writer) separators(i int) string {
	lacks := func(some string) bool {
		return w.every(i, func(cell string) bool { return !strings.ContainsAny(cell, some) })
	}
	switch {
	case !lacks("|"):
		return "|\r\n"
	case lacks(";\n") && (w.all[i].role != synonyms || strings.HasSuffix(strings.ToLower(strings.TrimRight(w.header[i], ")")), "s")):
		return ","
	}
	return ";\r\n"
}

func (w *writer) records(base string) {
	individuals := w.declareRecords()
	w.say("labels from", w.label)
	var fields []int
	taken := map[string]bool{}
	for i := range w.all {
		if i == w.id && w.surrogate || w.header[i] == "" && w.named && w.isCounter(i) || !w.hasCells(i) {
			continue
		}
		name := w.name(i)
		if taken[name] {
			name += " " + strconv.Itoa(i+1)
		}
		taken[name], fields = true, append(fields, i)
		property, plainValue := w.b.IRI(base+"#"+url.PathEscape(name)), w.notation(i)
		w.b.Add(property, rdf.RDFType, rdf.OWLDatatypeProperty)
		if w.header[i] == "" {
			w.b.MarkRow(property) // its number is no name
		} else {
			w.b.Add(property, rdf.RDFSLabel, w.b.Literal(w.header[i], rdf.XSDString))
		}
		for n, r := range w.rows {
			if cell := r.Cell(i); !isMissing(cell) {
				value := w.b.Literal(plainValue(cell), rdf.XSDString)
				if w.b.Add(individuals[n], property, value); i == w.label {
					w.b.Add(individuals[n], rdf.RDFSLabel, value)
				}
			}
		}
	}
	w.say("values from", fields...)
}

// declareRecords keeps rows that share an id apart.
func (w *writer) declareRecords() []rdf.Term {
	key := w.id
	if _, values := w.distinct(w.label); key < 0 && values == len(w.rows) {
		key = w.label
	}
	if w.say("ids from", key); key < 0 {
		w.said = append(w.said, "their line numbers as ids")
	}
	individuals, seen := make([]rdf.Term, len(w.rows)), make(map[string]bool, len(w.rows))
	for n, r := range w.rows {
		name := idOf(r, key)
		if seen[name] {
			w.warnf(r.Line, "an earlier row has the id %.40q too, so this one gets its line number after it", name)
			name = fmt.Sprintf("%s (line %d)", name, r.Line)
		}
		seen[name], individuals[n] = true, w.row(name)
		w.b.Add(individuals[n], rdf.RDFType, rdf.OWLNamedIndividual)
	}
	return individuals
}

func idOf(r sheet.Record, key int) string {
	if key < 0 {
		return strconv.Itoa(r.Line)
	}
	if id := r.Cell(key); id != "" {
		return id
	}
	return "line " + strconv.Itoa(r.Line)
}
