package sqlddl

import (
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/schemardf"
)

// datatypes lists the SQL types, by their first words, under each XML Schema datatype.
var datatypes = map[string]string{
	"integer":      "int integer tinyint smallint mediumint bigint int2 int4 int8 serial smallserial bigserial serial4 serial8 unsigned year",
	"decimal":      "dec decimal numeric number fixed money",
	"double":       "real float float4 float8 double",
	"boolean":      "bool boolean",
	"date":         "date",
	"time":         "time timetz",
	"dateTime":     "datetime datetime2 smalldatetime datetimeoffset timestamp timestamptz",
	"duration":     "interval",
	"base64Binary": "bytea blob tinyblob mediumblob longblob binary varbinary",
	"string": "char character varchar varchar2 varying nchar nvarchar ntext uniqueidentifier national bpchar string text tinytext mediumtext longtext " +
		"clob citext enum set uuid json jsonb xml inet cidr macaddr",
}

func (p *parser) write(b *rdf.Builder, base string) {
	w := schemardf.New(b, base)
	datatype := map[string]rdf.Term{}
	for name, sqlTypes := range datatypes {
		for sqlType := range strings.FieldsSeq(sqlTypes) {
			datatype[sqlType] = b.IRI(rdf.NamespaceXSD + name)
		}
	}
	classes := p.writeClasses(w)
	for _, t := range p.tables {
		properties, stated := map[*column]rdf.Term{}, t.stated()
		for _, c := range t.columns {
			property := schemardf.Property{ID: c.name, Name: c.name, Comment: c.comment, Range: datatype[c.sqlType], Many: c.array}
			if stated[c] { // or two rows for one thing would contradict each other by a typing error
				property.Loose, property.Many = true, true
			}
			if !c.dropped {
				properties[c] = w.Property(classes[t], property)
			}
		}
		for _, key := range t.keys {
			if intact(key) {
				w.Key(classes[t], each(key, func(c *column) rdf.Term { return properties[c] }))
			}
		}
		p.writeLinks(w, t, classes, t.writeRows(w, classes[t], properties, stated))
	}
}

// writeClasses leaves the schema out of a table's IRI unless two tables need it.
func (p *parser) writeClasses(w *schemardf.Writer) map[*table]rdf.Term {
	namesakes := map[string]int{}
	for _, t := range p.tables {
		namesakes[t.name]++
	}
	classes := map[*table]rdf.Term{}
	for _, t := range p.tables {
		path := []string{t.name}
		if namesakes[t.name] > 1 && t.schema != "" {
			path = []string{t.schema, t.name}
		}
		classes[t] = w.Class(path, t.comment)
	}
	return classes
}

func (p *parser) writeLinks(w *schemardf.Writer, t *table, classes map[*table]rdf.Term, individuals []rdf.Term) {
	for _, name := range t.parents {
		if parent := p.find(name); parent != nil {
			w.Subclass(classes[t], classes[parent])
		}
	}
	for _, r := range t.references {
		if !intact(r.columns) {
			continue
		}
		target := p.find(r.target)
		if target == nil && !p.partitions[r.target] {
			p.Warnf(r.at, "a foreign key refers to table %s, which is not in the file", scan.Quote(r.target.name))
		}
		property := w.Reference(classes[t], each(r.columns, func(c *column) string { return c.name }), classes[target])
		if target == nil || len(target.rows) == 0 || len(target.key()) != len(r.columns) || r.to.kind == group && !slices.Equal(target.listed(r.to), target.key()) {
			continue // a row is named by its primary key alone
		}
		for n, row := range t.rows {
			if key := row.keyOf(r.columns, target.key()); key != nil {
				w.Link(individuals[n], property, w.Row(classes[target], key))
			}
		}
	}
}

func each[T any](columns []*column, f func(*column) T) []T {
	values := make([]T, len(columns))
	for i, c := range columns {
		values[i] = f(c)
	}
	return values
}
