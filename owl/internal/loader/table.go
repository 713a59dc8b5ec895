package loader

import (
	"context"
	"io"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/owl/internal/syntax/table"
)

// tableFormats stand for the syntaxes of package table, which keeps what it reads so that the
// other input of an alignment can settle what the rows are.
func tableFormats() (formats []syntax.Format) {
	for _, name := range []string{table.CSV, table.TSV, table.List, table.XLSX} {
		formats = append(formats, syntax.Format{Name: name, Sniff: func([]byte) bool { return false }})
	}
	return formats
}

func (l *loader) readTable(ctx context.Context, r io.Reader, name string, opts syntax.Options) (err error) {
	if l.depth > 0 {
		return &syntax.Error{File: opts.File, Cause: "a table cannot be imported"}
	}
	if name == table.XLSX {
		l.table, err = table.ReadWorkbook(ctx, r, opts, l.Table)
	} else {
		l.table, err = table.Read(ctx, r, name, opts, l.Table)
	}
	return err
}

// tableDocument states a table's rows as terms or as records.
func (l *loader) tableDocument(name, home, rows string) *Document {
	t, b := l.table, rdf.NewBuilder()
	note := t.Write(b, home, rows)
	l.mendText(b, name)
	return &Document{Name: name, Syntax: t.Syntax, Note: note, Graph: b.Graph(), Table: &document.Table{
		Rows: rows, Certain: t.Certain, Used: t.Used, Labels: t.Labels,
		As: func(rows string) *Document { return l.tableDocument(name, home, rows) },
	}}
}
