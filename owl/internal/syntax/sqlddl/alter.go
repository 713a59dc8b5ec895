package sqlddl

import "github.com/iliads/iliads/internal/syntax/scan"

func (p *parser) alter(c cursor) {
	if !c.accept("TABLE") && !c.accept("FOREIGN", "TABLE") {
		return
	}
	optional := c.accept("IF", "EXISTS")
	c.accept("ONLY")
	at, name := c.peek(0).at, p.tableName(&c)
	t := p.findInSchema(name)
	if t == nil {
		// Dumps also alter views and sequences as tables, but never add to them.
		if c.peek(0).is("ADD") && !optional && !p.partitions[name] {
			p.Warnf(at, "table %s is altered but never created", scan.Quote(name.name))
		}
		return
	}
	_ = c.accept("WITH", "CHECK") || c.accept("WITH", "NOCHECK")
	for _, action := range split(c) {
		p.alterTable(t, action)
	}
}

func (p *parser) alterTable(t *table, c cursor) {
	verb := c.take()
	c.accept("COLUMN")
	_ = c.accept("IF", "EXISTS") || c.accept("IF", "NOT", "EXISTS")
	switch {
	case verb.is("ADD") && c.peek(0).is("DEFAULT"): // T-SQL's default for a column
	case verb.is("ADD") && c.peek(0).kind == group:
		p.addElements(t, split(c.peek(0).inner))
	case verb.is("ADD", "MODIFY") && len(c) > 0 && !c.peek(0).is("PARTITION"):
		p.addElements(t, []cursor{c})
	case verb.is("RENAME") && c.peek(0).is("TO", "AS"):
		c.take()
		p.rename(t, nameOf(c.name()))
	case verb.is("ATTACH") && c.accept("PARTITION"):
		name := p.tableName(&c)
		p.partitions[name] = true
		if partition := p.findInSchema(name); partition != nil {
			partition.dropped = true
		}
	case c.peek(0).is("CONSTRAINT", "PRIMARY", "FOREIGN"), c.peek(0).is("KEY", "INDEX") && c.peek(1).isName():
	default:
		if col := t.column(c.take().text); col != nil {
			p.alterColumn(t, col, verb, c)
		}
	}
}

func (p *parser) alterColumn(t *table, col *column, verb token, c cursor) {
	switch {
	case verb.is("DROP"):
		col.dropped = true
	case verb.is("RENAME") && c.accept("TO") && c.peek(0).text != "":
		t.setName(col, c.peek(0).text)
	case verb.is("CHANGE") && len(c) > 0:
		t.setName(col, c.peek(0).text)
		p.addColumn(t, c)
	case verb.is("ALTER") && (c.accept("TYPE") || c.accept("SET", "DATA", "TYPE")):
		col.columnType = p.columnType(&c)
	}
}

// renameTables reads MySQL's RENAME TABLE a TO b, c TO d.
func (p *parser) renameTables(c cursor) {
	if !c.accept("TABLE") {
		return
	}
	for _, part := range split(c) {
		if t := p.findInSchema(p.tableName(&part)); t != nil && part.accept("TO") {
			p.rename(t, nameOf(part.name()))
		}
	}
}

func (p *parser) rename(t *table, name tableName) {
	if name.schema == "" {
		name.schema = t.schema
	}
	if name.name != "" {
		p.setName(t, name)
	}
}
