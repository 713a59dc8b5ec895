package cli

import (
	"bufio"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/atomicfile"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/plain"
)

// isStdout reports whether the value of -o means standard output.
func isStdout(path string) bool { return path == "" || path == "-" }

// extension returns a path's extension in lower case, looking past ".gz".
func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}

// checkOutput refuses, before any long work, a path that cannot be written or that
// is one of the inputs.
func checkOutput(path string, inputs ...string) error {
	if isStdout(path) {
		return nil
	}
	for _, location := range inputs {
		if in, err := input.Path(location); err == nil && sameFile(in, path) {
			return fmt.Errorf("%s: the output would overwrite an input", path)
		}
	}
	return atomicfile.Check(path)
}

func sameFile(first, second string) bool {
	a, errA := os.Stat(first)
	b, errB := os.Stat(second)
	return errA == nil && errB == nil && a.Mode().IsRegular() && os.SameFile(a, b)
}

// write sends a result to standard output, or atomically to a file, gzipped if its
// name ends in ".gz". Pass the command's own context, which --timeout does not end.
func (a *app) write(ctx context.Context, path string, write func(io.Writer) error) error {
	a.endProgress()
	if isStdout(path) {
		out := bufio.NewWriter(interruptible{ctx, a.stdout})
		var w io.Writer = out
		end := func() {}
		if isTerminal(a.stdout) {
			screen := newTerminal(out, a.stdout)
			w, end = screen, screen.end
		}
		if err := write(w); err != nil {
			return err
		}
		end()
		return out.Flush()
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if !strings.EqualFold(filepath.Ext(path), ".gz") {
			return write(interruptible{ctx, w})
		}
		packed := gzip.NewWriter(w)
		if err := write(interruptible{ctx, packed}); err != nil {
			return err
		}
		return packed.Close()
	})
}

// writeJSON prints a value to standard output.
func (a *app) writeJSON(ctx context.Context, value any) error {
	return a.write(ctx, "", func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(value)
	})
}

// interruptible is a writer that fails once its context has ended.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}

// outputFlags is -o and --format, for a command that writes an alignment.
type outputFlags struct {
	path string
	// format is settled by prepare.
	format alignment.Format
	// json also prints the result as JSON on standard output.
	json bool
}

func formatNames() []string {
	return []string{"alignment", "sssom", "bridge", "bridge-turtle", "sameas", "json", "html", "table", "csv", "xlsx", "sssom-json"}
}

func (o *outputFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to `FILE`, not to standard output")
	cmd.Flags().StringVar((*string)(&o.format), "format", "", "`FORMAT`: "+strings.Join(formatNames(), ", ")+
		"\n(default: by -o's extension; without -o, table on a terminal and alignment otherwise)")
	cmd.Flags().BoolVar(&o.json, "json", false, "print the result as JSON, also when -o writes it to a file")
	choices(cmd, "format", formatNames()...)
}

// prepare settles the format and checks the path, which must be none of the inputs.
func (o *outputFlags) prepare(a *app, inputs ...string) error {
	switch {
	case o.json && isStdout(o.path) && o.format != "" && o.format != alignment.FormatJSON:
		return usagef("--json and --format %s cannot share standard output: use -o", o.format)
	case o.json && isStdout(o.path):
		o.format, o.json = alignment.FormatJSON, false
	case o.format == "" && isStdout(o.path) && isTerminal(a.stdout):
		o.format = alignment.FormatTable
	case o.format == "":
		if o.format = formatOf(o.path); slices.Contains(foreignExtensions(), extension(o.path)) {
			a.warn(o.path + " is written in the Alignment format, since iliads does not write " + extension(o.path) + "; --format names another")
		}
	case o.format == alignment.FormatXLSX && isStdout(o.path) && isTerminal(a.stdout):
		return usagef("a workbook cannot be shown in a terminal: use -o")
	case o.format == alignment.FormatBridge && extension(o.path) == ".ttl":
		o.format = alignment.FormatBridgeTurtle
	case !slices.Contains(formatNames(), string(o.format)):
		return usagef("format: %q is not one of %s", o.format, strings.Join(formatNames(), ", "))
	}
	return checkOutput(o.path, inputs...)
}

// foreignExtensions name formats that a user may expect, and that no alignment is written in.
func foreignExtensions() []string {
	return []string{".obo", ".ofn", ".omn", ".owx", ".jsonld", ".nq", ".trig", ".n3", ".xls", ".ods", ".parquet", ".yaml", ".yml", ".md", ".pdf", ".docx", ".sql"}
}

func formatOf(path string) alignment.Format {
	switch extension(path) {
	case ".tsv":
		return alignment.FormatSSSOM
	case ".owl":
		return alignment.FormatBridge
	case ".ttl":
		return alignment.FormatBridgeTurtle
	case ".nt":
		return alignment.FormatSameAs
	case ".csv":
		return alignment.FormatCSV
	case ".xlsx":
		return alignment.FormatXLSX
	case ".json":
		if extension(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".json")) == ".sssom" {
			return alignment.FormatSSSOMJSON
		}
		return alignment.FormatJSON
	case ".html", ".htm":
		return alignment.FormatHTML
	case ".txt":
		return alignment.FormatTable
	}
	return alignment.FormatAlignment
}

// showsEvidence reports whether the format has a use for each pair's reasons.
func (o *outputFlags) showsEvidence() bool {
	return o.json || o.format == alignment.FormatJSON || o.format == alignment.FormatHTML
}

func (o *outputFlags) write(ctx context.Context, a *app, result *alignment.Alignment) error {
	if n := len(result.Complex); n > 0 && o.format != alignment.FormatAlignment {
		a.warn(fmt.Sprintf("the format %s cannot hold the %s between expressions; the format alignment does", o.format, plain.Count(n, "cell")))
	}
	if err := a.keepManualRows(ctx, o, result); err != nil {
		return err
	}
	if o.format == alignment.FormatCSV || o.format == alignment.FormatXLSX {
		for _, list := range [][]alignment.Correspondence{result.Correspondences, result.Rejected, result.NoMatch} {
			for i := range list {
				a.identify(0, &list[i].Source)
				a.identify(1, &list[i].Target)
			}
		}
	}
	err := a.write(ctx, o.path, func(w io.Writer) error { return alignment.Write(w, result, o.format) })
	if err != nil || !o.json {
		return err
	}
	return a.write(ctx, "", func(w io.Writer) error { return alignment.Write(w, result, alignment.FormatJSON) })
}

// identify gives an entity the identifier that the source (0) or the target (1) writes for it.
func (a *app) identify(side int, e *alignment.Entity) {
	if a.inputs[side] != nil && e.IRI != "" {
		if id := a.inputs[side].Identifier(e.IRI); id != e.IRI {
			e.ID = id
		}
	}
}
