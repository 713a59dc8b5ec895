package alignment

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/sssom"
	"github.com/iliads/iliads/internal/syntax"
)

func (r *reader) tableOptions() sssom.Options {
	return sssom.Options{Name: r.name, Metadata: r.opts.Metadata, Inputs: sssom.Inputs{r.opts.Source, r.opts.Target}}
}

// readTable reads SSSOM TSV or plain pairs.
func (r *reader) readTable(data []byte) error {
	if err := r.adopt(sssom.Parse(data, r.tableOptions())); err != nil {
		return err
	}
	if last := data[len(data)-1]; r.file.Metadata(sssom.Tool) != "" && last != '\n' && last != '\r' {
		r.tolerate(lineAt(data, len(data)), "the last line has no end: the file may be cut short")
	}
	return nil
}

// readWorkbook reads the first sheet that holds pairs, with the metadata on a sheet of that name.
func (r *reader) readWorkbook(ctx context.Context, in io.Reader) error {
	book, err := sheet.OpenWorkbook(ctx, in, r.name, syntax.DefaultLimits())
	if err != nil {
		return err
	}
	var metadata []sheet.Record
	if slices.Contains(book.Sheets(), metadataSheet) {
		if metadata, err = book.Records(ctx, metadataSheet, sheet.Dialect{}); err != nil {
			return err
		}
		metadata = slices.DeleteFunc(metadata, func(line sheet.Record) bool { return line.Comment == "" })
	}
	var found *sssom.Table
	var firstErr error
	for _, name := range book.Sheets() {
		records, err := book.Records(ctx, name, sheet.Dialect{})
		if err != nil && (ctx.Err() != nil || found == nil && firstErr == nil) {
			return err
		}
		switch t, err := sssom.FromRecords(slices.Concat(metadata, records), r.tableOptions()); {
		case err != nil:
			firstErr = cmp.Or(firstErr, err)
		case found == nil:
			found = t
		case t.Len() > 0:
			r.tolerate(0, "only the first sheet of pairs is read, and not "+strings.TrimSpace(name))
		}
	}
	if found == nil {
		return cmp.Or(firstErr, r.errorf(0, "the workbook has no sheet"))
	}
	return r.adopt(found, nil)
}

// adopt takes the pairs of a table. A row of SSSOM is one justification, so the rows of a pair
// become one correspondence, with the highest confidence among them.
func (r *reader) adopt(t *sssom.Table, err error) error {
	if err != nil {
		return err
	}
	mappings, err := t.Mappings()
	if err != nil {
		return err
	}
	if t.LacksRelation() {
		r.tolerate(0, "no column holds relations such as =, < and >, so every pair is read as an equivalence")
	}
	t.Doubts(r.tolerate)
	r.file = t
	r.Source.IRI, _ = t.Expand(t.Metadata("subject_source"))
	r.Target.IRI, _ = t.Expand(t.Metadata("object_source"))
	kinds := inverted(sssomTypes())
	seen := make(map[sssom.Claim]int, t.Len())
	for row, m := range mappings {
		if m.Inert {
			continue
		}
		c, list := correspondenceOf(t, row, m, kinds), &r.Correspondences
		if m.Negated {
			list = &r.Rejected
		} else if m.Subject == "" || m.Object == "" {
			list = &r.NoMatch
		}
		i, ok := seen[m.Claim()]
		if !ok {
			seen[m.Claim()], *list = len(*list), append(*list, c)
			continue
		}
		first := &(*list)[i]
		if first.Confidence = max(first.Confidence, c.Confidence); c.Confirmed && !first.Confirmed {
			first.Confirmed, first.Provenance = true, c.Provenance
		}
	}
	return nil
}

func correspondenceOf(t *sssom.Table, row int, m sssom.Mapping, kinds map[string]Kind) Correspondence {
	c := Correspondence{
		Source:   Entity{IRI: m.Subject, Label: t.Get(row, sssom.SubjectLabel), Kind: kinds[t.Get(row, sssom.SubjectType)], ID: t.ShortID(row, 0)},
		Target:   Entity{IRI: m.Object, Label: t.Get(row, sssom.ObjectLabel), Kind: kinds[t.Get(row, sssom.ObjectType)], ID: t.ShortID(row, 1)},
		Relation: Relation(m.Relation), Predicate: m.Predicate, Confidence: m.Confidence, Confirmed: m.Manual,
	}
	p := Provenance{Author: t.Author(row), Date: t.Get(row, sssom.Date), Comment: t.Get(row, sssom.Comment)}
	if m.Machine {
		p.Justification = t.Get(row, sssom.Justification)
	}
	if p != (Provenance{}) {
		c.Provenance = &p
	}
	return c
}

func inverted(names map[Kind]string) map[string]Kind {
	kinds := map[string]Kind{}
	for kind, name := range names {
		kinds[name] = kind
	}
	return kinds
}
