// Package sqlddl reads a relational schema from SQL, as PostgreSQL, MySQL, SQLite and
// SQL Server dump it. Tables become classes, columns data properties and foreign keys object
// properties, and rows individuals, named as in the W3C's Direct Mapping. Views,
// routines and privileges are passed over without being parsed.
package sqlddl

import (
	"context"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/scan"
)

// Format is SQL's data definition language.
func Format() syntax.Format { return syntax.Format{Name: "sql", Sniff: sniff, Read: read} }

// otherVerbs start the statements that leave the tables as they are.
var otherVerbs = strings.Fields(`ANALYZE ATTACH BEGIN CALL CLUSTER COMMIT COPY DECLARE DELETE DETACH DO END EXEC EXECUTE FLUSH GO GRANT
	IMPORT INSERT PRINT LOAD LOCK MERGE PRAGMA REFRESH REINDEX RELEASE REPLACE RESET REVOKE ROLLBACK SAVEPOINT SECURITY SELECT
	SET SHOW SOURCE START TRUNCATE UNLOCK UPDATE USE VACUUM WITH`)

func sniff(head []byte) bool {
	l := lexer{Scanner: scan.OfHead(head), delimiter: ";"}
	t := l.next()
	for t.kind == endOfStatement {
		t = l.next()
	}
	if t.isSymbol(`\`) {
		return l.next().kind == word
	}
	isVerb := t.is("CREATE", "ALTER", "DROP", "COMMENT", "DELIMITER", "IF") || t.is(otherVerbs...)
	return isVerb && (l.Peek() == ';' || l.Peek() != scan.EOF && space[l.Peek()])
}

type parser struct {
	lexer
	schema
	// database is the schema that a USE statement chose for unqualified names.
	database string
	// copied counts the columns that LIKE has copied.
	copied int
	// partitions are parts of other tables, not tables of their own.
	partitions map[tableName]bool
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	p := &parser{
		lexer:      lexer{Scanner: scan.New(ctx, r, opts), delimiter: ";"},
		schema:     schema{byName: map[tableName]*table{}, types: map[string]columnType{}},
		partitions: map[tableName]bool{},
	}
	for t := p.next(); t.kind != endOfInput; t = p.next() {
		p.readStatement(t)
	}
	p.tables = slices.DeleteFunc(p.tables, func(t *table) bool { return t.dropped })
	if len(p.tables) == 0 {
		p.Failf(scan.Position{}, "the SQL creates no table")
	}
	if p.Err() == nil {
		p.write(b, opts.Home())
	}
	return p.Err()
}

func (p *parser) readStatement(first token) {
	switch {
	case first.kind == endOfStatement:
	case first.is("CREATE"):
		p.create()
	case first.is("ALTER"):
		p.alter(p.statement())
	case first.is("DROP"):
		p.drop(p.statement())
	case first.is("RENAME"):
		p.renameTables(p.statement())
	case first.is("COMMENT"):
		p.comment(p.statement())
	case first.is("USE"):
		p.database = p.next().text
		p.skipStatement()
	case first.is("DELIMITER"):
		p.SkipUntil(notSpace)
		if delimiter := p.Until(space); len(delimiter) > 0 {
			p.dialect, p.delimiter = mysql, string(delimiter[:min(len(delimiter), longestDelimiter)])
		}
	case first.isSymbol(`\`): // a command to psql
		p.SkipPast("\n")
	case first.is("INSERT", "REPLACE"):
		p.insert()
	case first.is("COPY"):
		p.copyRows(first.at)
	case first.is("IF", "ELSE"):
		p.conditional()
	case first.is(otherVerbs...):
		if first.is("PRAGMA", "BEGIN") && p.dialect == undecided {
			p.dialect = standard
		}
		p.skipStatement()
	default:
		p.Warnf(first.at, "skipped a statement that starts with %s", scan.Quote(first.text))
		p.skipStatement()
	}
}

// conditional reads the statement that T-SQL's IF guards, as if its condition held.
func (p *parser) conditional() {
	for t := p.nextOrGroup(); t.kind > endOfStatement; t = p.nextOrGroup() {
		if t.is("CREATE", "ALTER", "DROP", "INSERT") {
			p.readStatement(t)
			return
		}
	}
}

// CreatesTable reports whether some line of a text starts a CREATE TABLE statement, whatever comes before it.
func CreatesTable(head []byte) bool {
	return regexp.MustCompile(`(?im)(^|;)[ \t]*create\s+(\w+\s+){0,3}table\s[^(;]{1,300}\(`).Match(head)
}

// longestDelimiter is the bound that MySQL's client sets.
const longestDelimiter = 15

func (p *parser) tableName(c *cursor) tableName {
	// A template has a placeholder for the schema: @schema, :schema, ${schema}, {{schema}} or $(schema).
	const longestPlaceholder = 7
	if dot := slices.IndexFunc((*c)[:min(len(*c), longestPlaceholder)], func(t token) bool { return t.isSymbol(".") }); dot > 0 && c.peek(0).kind == symbol {
		*c = (*c)[dot+1:]
	}
	name := nameOf(c.name())
	if name.schema == "" {
		name.schema = p.database
	}
	return name
}

func (p *parser) create() {
	t := p.next()
	for t.is("OR", "REPLACE", "GLOBAL", "LOCAL", "TEMP", "TEMPORARY", "UNLOGGED", "FOREIGN") {
		t = p.next()
	}
	switch {
	case t.is("TABLE"):
		p.createTable(t.at, p.statement())
	case t.is("UNIQUE"):
		p.createUniqueIndex(p.statement())
	case t.is("DOMAIN", "TYPE"):
		p.createType(p.statement())
	case t.kind > endOfStatement:
		p.skipStatement()
	}
}

func (p *parser) createUniqueIndex(c cursor) {
	for len(c) > 0 && !c.accept("ON") {
		c.take()
	}
	c.accept("ONLY")
	t, list := p.findInSchema(p.tableName(&c)), c.nextGroup()
	if partial := slices.ContainsFunc(c, func(t token) bool { return t.is("WHERE") }); t != nil && !partial {
		t.keys = append(t.keys, t.columnsNamed(list))
	}
}

func (p *parser) createType(c cursor) {
	name := strings.ToLower(nameOf(c.name()).name)
	c.accept("AS")
	p.types[name] = p.columnType(&c)
}

func (p *parser) drop(c cursor) {
	if !c.accept("TABLE") {
		return
	}
	c.accept("IF", "EXISTS")
	for _, part := range split(c) {
		if t := p.findInSchema(p.tableName(&part)); t != nil {
			t.dropped = true
		}
	}
}

func (p *parser) comment(c cursor) {
	ofColumn := c.accept("ON", "COLUMN")
	if !ofColumn && !c.accept("ON", "TABLE") {
		return
	}
	parts := c.name()
	if len(parts) == 0 || !c.accept("IS") || c.peek(0).kind != text {
		return
	}
	if !ofColumn {
		if t := p.findInSchema(nameOf(parts)); t != nil {
			t.comment = c.peek(0).text
		}
	} else if t := p.findInSchema(nameOf(parts[:len(parts)-1])); t != nil {
		if col := t.column(parts[len(parts)-1]); col != nil {
			col.comment = c.peek(0).text
		}
	}
}
