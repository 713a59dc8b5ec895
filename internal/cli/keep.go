package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/atomicfile"
	"github.com/iliads/iliads/internal/sniff"
)

// largestRead is the size up to which a file that will be replaced is read as an alignment
// even without a sign of a person's work.
const largestRead = 16 << 20

// keepManualRows copies the file that an output will replace, if a person's work in it would be lost.
func (a *app) keepManualRows(ctx context.Context, o *outputFlags, result *alignment.Alignment) error {
	if info, err := os.Lstat(o.path); isStdout(o.path) || err != nil || info.Size() == 0 || atomicfile.IsStream(o.path) {
		return nil
	}
	old, err := atomicfile.Read(o.path)
	if err != nil || !a.losesWork(ctx, old, o, result) {
		return nil // a file that cannot be read was not written by hand here
	}
	name := o.path + ".bak"
	for n := 2; ; n++ {
		other, err := os.ReadFile(name)
		if err != nil || bytes.Equal(other, old) {
			break
		}
		name = fmt.Sprintf("%s.%d.bak", o.path, n)
	}
	err = atomicfile.Write(name, func(w io.Writer) error {
		_, err := w.Write(old)
		return err
	})
	if err == nil {
		a.warn(fmt.Sprintf("%s held a person's decisions that the new result lacks; a copy is kept as %s", o.path, name))
	}
	return err
}

func (a *app) losesWork(ctx context.Context, content []byte, o *outputFlags, result *alignment.Alignment) bool {
	marks := bytes.Count(content, []byte("ManualMappingCuration"))
	kind, _, err := sniff.Peek(bytes.NewReader(content), o.path)
	if err != nil || kind == sniff.AlignmentXML || marks == 0 && len(content) > largestRead && kind == sniff.Ontology {
		return marks > 0
	}
	var opts alignment.ReadOptions
	if a.inputs[0] != nil {
		opts.Source, opts.Target = a.inputs[0], a.inputs[1]
	}
	old, err := alignment.Load(ctx, o.path, opts)
	if err != nil { // a table of something else, or one with a slip in it
		return marks > 0 || kind == sniff.Table && bytes.Contains(content, []byte("source_id")) || kind == sniff.Workbook
	}
	work, kept := manualWork(old), map[manualRow]bool{}
	if slices.Contains([]alignment.Format{alignment.FormatSSSOM, alignment.FormatSSSOMJSON, alignment.FormatCSV, alignment.FormatXLSX, alignment.FormatJSON}, o.format) {
		kept = manualWork(result)
	}
	for row := range work {
		if !kept[row] {
			return true
		}
	}
	return marks > len(work) // some rows are no pair, or share one
}

// manualRow is a pair that a person decided on or wrote about.
type manualRow struct {
	source, target, relation string
	list                     int
	alignment.Provenance
}

func manualWork(a *alignment.Alignment) map[manualRow]bool {
	rows := map[manualRow]bool{}
	for list, pairs := range [][]alignment.Correspondence{a.Correspondences, a.Rejected, a.NoMatch} {
		for _, c := range pairs {
			row := manualRow{source: c.Source.IRI, target: c.Target.IRI, relation: string(c.Relation) + c.Predicate, list: list}
			if c.Provenance != nil {
				row.Provenance = *c.Provenance
			}
			if list > 0 || c.Confirmed || row.Author+row.Comment != "" {
				rows[row] = true
			}
		}
	}
	return rows
}
