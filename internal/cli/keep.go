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
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/sniff"
)

// largestGraph is the size up to which an RDF file may be a person's SSSOM, and not just links.
const largestGraph = 16 << 20

// keepManualRows copies the file that an output will replace, if a person's work in it would be lost.
func (a *app) keepManualRows(ctx context.Context, o *outputFlags, result *alignment.Alignment) error {
	if isStdout(o.path) || atomicfile.IsStream(o.path) || !mayHoldWork(o.path) {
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

// mayHoldWork looks only at the start of a file, so that replacing a large result costs nothing.
func mayHoldWork(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil || info.Size() == 0 {
		return false
	}
	kind, _, err := sniff.Peek(file, path)
	return err == nil && kind != sniff.AlignmentXML && (kind != sniff.Ontology || info.Size() <= largestGraph)
}

func (a *app) losesWork(ctx context.Context, content []byte, o *outputFlags, result *alignment.Alignment) bool {
	marks := bytes.Count(content, []byte("ManualMappingCuration"))
	var opts alignment.ReadOptions
	if a.inputs[0] != nil {
		opts.Source, opts.Target = a.inputs[0], a.inputs[1]
	}
	old, err := alignment.Load(ctx, o.path, opts)
	if err != nil { // a table of something else, or one with a slip in it
		return marks > 0 || bytes.Contains(content, []byte("source_id")) || sheet.IsWorkbook(content)
	}
	work, kept := manualWork(old), map[manualRow]bool{}
	if o.holdsWork() {
		kept = manualWork(result)
	}
	for row := range work {
		if !kept[row] {
			return true
		}
	}
	return marks > len(work) // some rows are no pair, or share one
}

// holdsWork reports whether the format keeps who decided what.
func (o *outputFlags) holdsWork() bool {
	return slices.Contains([]alignment.Format{alignment.FormatSSSOM, alignment.FormatSSSOMJSON, alignment.FormatCSV, alignment.FormatXLSX, alignment.FormatJSON}, o.format)
}

// noteLostWork says that a file written from a person's mappings holds only their pairs.
func (a *app) noteLostWork(o *outputFlags, result *alignment.Alignment) {
	if !isStdout(o.path) && !o.holdsWork() && len(manualWork(result)) > 0 {
		a.say("note: the format %s holds no justification, author, comment or rejection; sssom, csv and xlsx do", o.format)
	}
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
