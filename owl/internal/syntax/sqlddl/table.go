package sqlddl

import (
	"strings"

	"github.com/iliads/iliads/internal/syntax/scan"
)

func (p *parser) createTable(at scan.Position, c cursor) {
	optional := c.accept("IF", "NOT", "EXISTS")
	name := p.tableName(&c)
	old := p.findInSchema(name)
	switch {
	case name.name == "":
		p.Failf(at, "this table has no name")
		return
	case strings.HasPrefix(name.name, "sqlite_"), c.accept("PARTITION", "OF"), old != nil && optional:
		return
	case c.peek(0).kind != group && !c.peek(0).is("LIKE"):
		p.Warnf(at, "skipped table %s, which has no list of columns", scan.Quote(name.name))
		return
	case old != nil && old.tableName == name:
		p.Warnf(at, "table %s is created again; the later definition stands", scan.Quote(name.name))
		old.dropped = true
	}
	t := &table{byName: map[string]*column{}}
	if c.peek(0).kind == group {
		p.addElements(t, split(c.take().inner))
	} else {
		p.addElements(t, []cursor{c})
	}
	p.readTableOptions(t, c)
	p.tables = append(p.tables, t)
	p.setName(t, name)
}

func (p *parser) readTableOptions(t *table, c cursor) {
	for len(c) > 0 {
		switch option := c.take(); {
		case option.is("ENGINE"):
			p.dialect = mysql
		case option.is("COMMENT"):
			if c.peek(0).isSymbol("=") {
				c.take()
			}
			t.comment = c.take().text
		case option.is("INHERITS"):
			for _, parent := range split(c.take().inner) {
				t.parents = append(t.parents, p.tableName(&parent))
			}
		case option.is("PARTITION"): // what follows describes the partitions
			return
		case option.is("CREATE"):
			p.Failf(option.at, "a semicolon is missing before this statement")
		}
	}
}

// addElements adds the columns first, since a constraint may precede its columns.
func (p *parser) addElements(t *table, elements []cursor) {
	var constraints []cursor
	for _, c := range elements {
		switch {
		case isConstraint(c):
			constraints = append(constraints, c)
		case c.accept("LIKE"):
			p.copyColumns(t, c)
		default:
			p.addColumn(t, c)
		}
	}
	for _, c := range constraints {
		p.addConstraint(t, c)
	}
}

// mostCopies keeps a short file of tables that copy one another from filling the memory.
const mostCopies = 1_000_000

func (p *parser) copyColumns(t *table, c cursor) {
	at, name := c.peek(0).at, p.tableName(&c)
	source := p.find(name)
	if source == nil {
		p.Warnf(at, "table %s is not defined before it is copied", scan.Quote(name.name))
		return
	}
	if p.copied += len(source.columns); p.copied > mostCopies {
		p.Failf(at, "LIKE copies more than the limit of %d columns", mostCopies)
		return
	}
	for _, col := range source.columns {
		if !col.dropped {
			*t.define(col.name) = *col
		}
	}
}

// isConstraint tells constraints and indexes from columns. Only MySQL reserves KEY
// and INDEX, so "key varchar(20)" is a column and "KEY name (name)" is not.
func isConstraint(c cursor) bool {
	switch first := c.take(); {
	case first.is("CONSTRAINT", "UNIQUE", "CHECK"):
		return true
	case first.is("PRIMARY", "FOREIGN"):
		return c.accept("KEY")
	case first.is("PERIOD"):
		return c.accept("FOR")
	case first.is("NOT"):
		return c.accept("NULL")
	case first.is("KEY", "INDEX", "FULLTEXT", "SPATIAL", "EXCLUDE"):
		if c.peek(0).is("KEY", "INDEX") {
			c.take()
		}
		if c.peek(0).isName() && !c.peek(0).is("USING", "CHECK", "REFERENCES", "DEFAULT", "AS") {
			c.take()
		}
		if c.peek(0).is("USING") {
			return true
		}
		list := cursor(c.peek(0).inner)
		item := list.peek(0)
		return item.kind == quotedName || item.kind == group || item.kind == word && item.text[0] > '9'
	}
	return false
}

func (p *parser) addColumn(t *table, c cursor) {
	name := c.take()
	if !name.isName() || name.text == "" {
		p.Failf(name.at, "expected the name of a column")
		return
	}
	col := t.define(name.text)
	col.columnType = p.columnType(&c)
	for len(c) > 0 {
		switch option := c.take(); {
		case option.is("PRIMARY", "UNIQUE"):
			if t.keys = append(t.keys, []*column{col}); option.is("PRIMARY") {
				t.primary = []*column{col}
			}
		case option.is("REFERENCES"):
			target := p.tableName(&c)
			t.references = append(t.references, reference{[]*column{col}, target, c.peek(0), option.at})
		case option.is("COMMENT"):
			col.comment = c.take().text
		case option.is("ARRAY"), option.isSymbol("[") && c.peek(0).kind != text:
			col.array = true
		case option.is("DEFAULT"): // an array in the default says nothing more of the type
			for len(c) > 0 && !c.peek(0).is("PRIMARY", "UNIQUE", "REFERENCES", "COMMENT") {
				c.take()
			}
		}
	}
}

func (p *parser) columnType(c *cursor) columnType {
	if c.peek(0).is("CONSTRAINT", "PRIMARY", "UNIQUE", "REFERENCES", "NOT", "NULL", "DEFAULT", "CHECK", "COLLATE", "GENERATED", "AS") {
		return columnType{} // SQLite needs no type
	}
	name := strings.ToLower(nameOf(c.name()).name)
	if size := c.peek(0).inner; name == "tinyint" && len(size) == 1 && size[0].text == "1" {
		name = "boolean" // how MySQL dumps one
	}
	if known, ok := p.types[name]; ok {
		return known
	}
	return columnType{sqlType: name}
}

func (p *parser) addConstraint(t *table, c cursor) {
	if c.accept("CONSTRAINT") && !c.peek(0).is("PRIMARY", "UNIQUE", "FOREIGN") {
		c.take()
	}
	switch kind := c.take(); {
	case kind.is("PRIMARY", "UNIQUE"):
		if t.keys = append(t.keys, t.columnsNamed(c.nextGroup())); kind.is("PRIMARY") {
			t.primary = t.keys[len(t.keys)-1]
		}
	case kind.is("FOREIGN"):
		if columns := t.columnsNamed(c.nextGroup()); c.accept("REFERENCES") {
			target := p.tableName(&c)
			t.references = append(t.references, reference{columns, target, c.peek(0), kind.at})
		}
	}
}
