package sqlddl

import (
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/syntax/scan"
)

// tableName is a table's name as a statement writes it. The schema may be empty.
type tableName struct{ schema, name string }

func nameOf(parts []string) tableName {
	parts = append([]string{"", ""}, parts...)
	return tableName{parts[len(parts)-2], parts[len(parts)-1]}
}

type table struct {
	tableName
	comment    string
	columns    []*column
	byName     map[string]*column
	keys       [][]*column
	primary    []*column
	rows       []row
	references []reference
	parents    []tableName
	dropped    bool
}

type column struct {
	name, comment string
	columnType
	dropped bool
}

type columnType struct {
	// sqlType is the first word of the type, in lower case.
	sqlType string
	array   bool
}

// reference is a foreign key. Its target may be defined later in the file.
type reference struct {
	columns []*column
	target  tableName
	// to lists the columns of the target, or is no group if they are its primary key.
	to token
	at scan.Position
}

// schema is the state of the database after the statements so far.
type schema struct {
	tables []*table
	// byName holds the tables under their exact names, and under the looser ones by
	// which a statement may refer to them. A renamed table keeps its old names.
	byName map[tableName]*table
	// types maps the names of domains and enumerations to built-in types.
	types map[string]columnType
}

func (n tableName) spellings() []tableName {
	lower := strings.ToLower(n.name)
	return []tableName{n, {strings.ToLower(n.schema), lower}, {"", lower}}
}

func (s *schema) find(name tableName) *table {
	for _, spelling := range name.spellings() {
		if t := s.byName[spelling]; t != nil && !t.dropped {
			return t
		}
	}
	return nil
}

// findInSchema is find without the fallback to a table of another schema.
func (s *schema) findInSchema(name tableName) *table {
	if t := s.find(name); t != nil && (t.schema == "" || name.schema == "" || strings.EqualFold(t.schema, name.schema)) {
		return t
	}
	return nil
}

func (s *schema) setName(t *table, name tableName) {
	t.tableName = name
	for i, spelling := range name.spellings() {
		if old := s.byName[spelling]; i == 0 || old == nil || old.dropped {
			s.byName[spelling] = t
		}
	}
}

func (t *table) column(name string) *column {
	for _, spelling := range []string{name, strings.ToLower(name)} {
		if c := t.byName[spelling]; c != nil && !c.dropped {
			return c
		}
	}
	return nil
}

// define returns the column of exactly this name, which it adds if need be.
func (t *table) define(name string) *column {
	if c := t.column(name); c != nil && c.name == name {
		return c
	}
	c := &column{}
	t.columns = append(t.columns, c)
	t.setName(c, name)
	return c
}

func (t *table) setName(c *column, name string) {
	for _, old := range []string{c.name, strings.ToLower(c.name)} {
		if t.byName[old] == c {
			delete(t.byName, old)
		}
	}
	c.name, t.byName[name] = name, c
	if lower := strings.ToLower(name); t.column(lower) == nil {
		t.byName[lower] = c
	}
}

// columnsNamed returns the columns that a group lists, or nil if it lists anything
// else, such as an expression or an inherited column.
func (t *table) columnsNamed(list token) []*column {
	var columns []*column
	for _, name := range columnNames(list) {
		c := t.column(name)
		if c == nil {
			return nil
		}
		columns = append(columns, c)
	}
	return columns
}

// intact reports whether a key or reference has columns, and none has been dropped.
func intact(columns []*column) bool {
	return len(columns) > 0 && !slices.ContainsFunc(columns, func(c *column) bool { return c.dropped })
}
