package sqlddl

import (
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/schemardf"
)

// row is the values of some columns. NULL is "", and a column that the table lacks is nil.
type row struct {
	columns []*column
	values  []string
}

func (r row) value(c *column) string {
	if i := slices.Index(r.columns, c); i >= 0 && i < len(r.values) {
		return r.values[i]
	}
	return ""
}

// listed returns the columns that a statement lists, or else all.
func (t *table) listed(list token) []*column {
	if list.kind != group {
		return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return c.dropped })
	}
	var columns []*column
	for _, name := range columnNames(list) {
		columns = append(columns, t.column(name))
	}
	return columns
}

// target reads the table and the columns of an INSERT or a COPY, and the word after them.
func (p *parser) target() (t *table, columns []*column, next token) {
	const longestHead = 24
	var head cursor
	for next = p.nextOrGroup(); next.kind > endOfStatement && len(head) < longestHead && !next.is("VALUES", "VALUE", "FROM", "SELECT", "SET", "TO"); next = p.nextOrGroup() {
		head = append(head, next)
	}
	for head.peek(0).is("INTO", "IGNORE", "OR", "REPLACE", "LOW_PRIORITY", "DELAYED") {
		head.take()
	}
	if t = p.find(p.tableName(&head)); t != nil {
		columns = t.listed(head.nextGroup())
	}
	return t, columns, next
}

// insert reads one tuple at a time, since a statement may hold a whole table.
func (p *parser) insert() {
	t, columns, next := p.target()
	for more := t != nil && next.is("VALUES", "VALUE"); more; {
		if next = p.nextOrGroup(); next.kind != group {
			break
		}
		r := row{columns: columns}
		for _, part := range split(next.inner) {
			r.values = append(r.values, valueOf(part))
		}
		if len(r.values) == len(columns) {
			t.rows = append(t.rows, r)
		} else {
			p.Warnf(next.at, "skipped a row of %d values for the %d columns of table %s", len(r.values), len(columns), scan.Quote(t.name))
		}
		if p.seesNewStatement() {
			return
		}
		next = p.next()
		more = next.isSymbol(",")
	}
	if next.kind > endOfStatement {
		p.skipStatement()
	}
}

// valueOf returns a constant, also from inside a cast or a function. Anything else is "".
func valueOf(tokens []token) string {
	var number strings.Builder
	for i, t := range tokens {
		switch {
		case t.is("X", "B", "_binary") && i+1 < len(tokens):
			return ""
		case t.kind == text, t.kind == quotedName:
			return t.text
		case t.kind == group && len(t.inner) > 0:
			return valueOf(split(append(t.inner, token{kind: word}))[0])
		case t.is("AS"), t.isSymbol(":"):
			return numeric(number.String())
		}
		number.WriteString(t.text)
	}
	return numeric(number.String())
}

func numeric(text string) string {
	if _, err := strconv.ParseFloat(text, 64); err == nil || strings.EqualFold(text, "true") || strings.EqualFold(text, "false") {
		return text
	}
	return ""
}

// copyRows reads the lines that follow PostgreSQL's COPY … FROM stdin.
func (p *parser) copyRows(at scan.Position) {
	t, columns, next := p.target()
	if next.kind <= endOfStatement || !p.skipStatement() {
		return
	}
	lineEnd := scan.Of("\n")
	unescaped := strings.NewReplacer(`\t`, "\t", `\n`, "\n", `\r`, "\r", `\\`, `\`)
	for p.SkipPast("\n") && p.Peek() != scan.EOF {
		line := strings.TrimSuffix(string(p.Until(lineEnd)), "\r")
		if line == `\.` {
			return
		}
		if r := (row{columns, strings.Split(line, "\t")}); t != nil && len(r.values) == len(columns) {
			for i, value := range r.values {
				if r.values[i] = unescaped.Replace(value); value == `\N` {
					r.values[i] = ""
				}
			}
			t.rows = append(t.rows, r)
		}
	}
	p.Failf(at, `the rows of this COPY do not end in \.`)
}

// key returns the columns of the primary key, or nil.
func (t *table) key() []*column {
	if intact(t.primary) {
		return t.primary
	}
	return nil
}

// stated returns the columns whose values are stated. The numbers that only join tables are not, since
// they mean nothing in another database, and neither are binary values.
func (t *table) stated() map[*column]bool {
	stated := map[*column]bool{}
	for _, r := range t.rows {
		for i, c := range r.columns {
			if c != nil && !c.dropped && r.values[i] != "" {
				stated[c] = true
			}
		}
	}
	joins := slices.Clone(t.key())
	if len(joins) > 1 {
		joins = nil
	}
	for _, r := range t.references {
		joins = append(joins, r.columns...)
	}
	for c := range stated {
		isJoin := slices.Contains(joins, c) || strings.EqualFold(c.name, "id")
		if isJoin && (isOfType(c, "integer") || c.sqlType == "" || c.sqlType == "uuid") || isOfType(c, "base64Binary") {
			delete(stated, c)
		}
	}
	return stated
}

func isOfType(c *column, datatype string) bool {
	return slices.Contains(strings.Fields(datatypes[datatype]), c.sqlType)
}

// keyOf returns the values of some columns as the Direct Mapping names a row by them, or nil if one is NULL.
func (r row) keyOf(columns, names []*column) (pairs [][2]string) {
	for i, c := range columns {
		if r.value(c) == "" {
			return nil
		}
		pairs = append(pairs, [2]string{names[i].name, r.value(c)})
	}
	return pairs
}

// writeRows states a table's rows as individuals. A column called name, title or label gives their labels.
func (t *table) writeRows(w *schemardf.Writer, class rdf.Term, properties map[*column]rdf.Term, stated map[*column]bool) []rdf.Term {
	var label *column
	for _, name := range []string{"title", t.name + "_name", "full_name", "name", "label"} {
		if c := t.column(name); stated[c] {
			label = c
		}
	}
	individuals := make([]rdf.Term, len(t.rows))
	for n, r := range t.rows {
		key := r.keyOf(t.key(), t.key())
		if key == nil {
			key = [][2]string{{"row", strconv.Itoa(n + 1)}}
		}
		individuals[n] = w.Row(class, key)
		w.Member(individuals[n], class)
		for i, c := range r.columns {
			if stated[c] && r.values[i] != "" {
				w.Value(individuals[n], properties[c], r.values[i], c == label)
			}
		}
	}
	return individuals
}
