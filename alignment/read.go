package alignment

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sniff"
	"github.com/iliads/iliads/internal/sssom"
	"github.com/iliads/iliads/internal/syntax"
)

// ReadOptions steers reading. The zero value suits published files.
type ReadOptions struct {
	// Stdin is read for the location "-".
	Stdin io.Reader
	// Warn hears of what was tolerated.
	Warn func(message string)
	// Source and Target, if given, let a table name entities as those inputs do: by a row's
	// id, or by a CURIE that it does not declare.
	Source, Target Input
	// Metadata is the YAML of an SSSOM table that keeps it in a file of its own. [Load] finds that file.
	Metadata []byte
}

// Input is an ontology or a table that an alignment is about. *iliads.Ontology is one.
type Input interface {
	// Expand returns the IRI for an identifier as the input writes it, or "" if it cannot be one,
	// and whether the input has that entity.
	Expand(id string) (iri string, found bool)
}

// Load reads the alignment at a path or a file: URL, as [Read] does. An SSSOM file
// may keep its metadata beside it, in a file that ends in ".yml" or ".yaml".
func Load(ctx context.Context, location string, opts ReadOptions) (*Alignment, error) {
	file, name, err := input.Open(location, opts.Stdin)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if opts.Metadata == nil {
		opts.Metadata = sssom.MetadataBeside(name)
	}
	return Read(ctx, file, name, opts)
}

// Read reads an alignment and knows its format by its content: the Alignment format,
// SSSOM as TSV, JSON or RDF, pairs in CSV, TSV or xlsx, the JSON of [Write], or a bridge ontology in any syntax.
// It may be gzipped, and in any common encoding. An error has the name, the line and
// the cause.
func Read(ctx context.Context, r io.Reader, name string, opts ReadOptions) (*Alignment, error) {
	return (&reader{name: name, opts: opts}).read(ctx, r)
}

// reader collects an alignment, and what was tolerated on the way.
type reader struct {
	Alignment
	name   string
	opts   ReadOptions
	quirks []quirk
}

// quirk is a tolerated fault, where it was first met and how often.
type quirk struct {
	cause       string
	line, count int
}

func (r *reader) read(ctx context.Context, in io.Reader) (*Alignment, error) {
	kind, whole, err := sniff.Peek(in, r.name)
	if err != nil {
		return nil, err
	}
	if err := r.readKind(ctx, kind, whole); err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.warn()
	return &r.Alignment, nil
}

func (r *reader) readKind(ctx context.Context, kind sniff.Kind, in io.Reader) error {
	if kind == sniff.Ontology {
		return r.readBridge(ctx, in)
	}
	if kind == sniff.Workbook {
		return r.readWorkbook(ctx, in)
	}
	data, err := input.ReadAll(in, r.syntaxOptions())
	switch {
	case err != nil:
		return err
	case kind == sniff.AlignmentXML:
		return r.readXML(ctx, data)
	case kind == sniff.AlignmentJSON:
		return r.readJSON(data)
	case kind == sniff.SSSOMJSON:
		return r.adopt(sssom.ParseJSON(data, r.tableOptions()))
	case string(bytes.TrimSpace(data)) == noLinks:
		return nil
	}
	return r.readTable(data)
}

func (r *reader) syntaxOptions() syntax.Options {
	return syntax.Options{File: r.name, Limits: syntax.DefaultLimits(), Warn: func(e *syntax.Error) { r.tolerate(e.Line, e.Cause) }}
}

func (r *reader) errorf(line int, format string, args ...any) error {
	return &syntax.Error{File: r.name, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// maxQuirks is how many different faults are reported.
const maxQuirks = 20

func (r *reader) tolerate(line int, cause string) {
	for i := range r.quirks {
		if r.quirks[i].cause == cause {
			r.quirks[i].count++
			return
		}
	}
	if len(r.quirks) < maxQuirks {
		r.quirks = append(r.quirks, quirk{cause, line, 1})
	}
}

func (r *reader) warn() {
	for _, q := range r.quirks {
		if q.count > 1 {
			q.cause += fmt.Sprintf(" (%d times)", q.count)
		}
		if r.opts.Warn != nil {
			r.opts.Warn(r.errorf(q.line, "%s", q.cause).Error())
		}
	}
}

func lineAt(data []byte, offset int) int {
	return 1 + bytes.Count(data[:min(offset, len(data))], []byte("\n"))
}
