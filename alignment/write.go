package alignment

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// Format is a way of writing an alignment; docs/formats.md describes each.
type Format string

// The formats.
const (
	FormatAlignment    Format = "alignment"     // the Alignment format of the OAEI
	FormatSSSOM        Format = "sssom"         // SSSOM 1.0, as TSV
	FormatBridge       Format = "bridge"        // an OWL ontology of the mapping axioms, in RDF/XML
	FormatBridgeTurtle Format = "bridge-turtle" // the same in Turtle
	FormatSameAs       Format = "sameas"        // owl:sameAs between individuals, in N-Triples
	FormatJSON         Format = "json"          // every field, evidence included
	FormatHTML         Format = "html"          // a report for a browser, in one file
	FormatTable        Format = "table"         // labels in columns, for a terminal
	FormatCSV          Format = "csv"           // identifiers and labels, for a spreadsheet
	FormatXLSX         Format = "xlsx"          // the same as a workbook
	FormatSSSOMJSON    Format = "sssom-json"    // SSSOM 1.0, as JSON
)

const writeBuffer = 64 << 10

// Write streams an alignment in a format, in the order of its correspondences.
// Only SSSOM, CSV, xlsx and JSON hold the rejected pairs and the entities without a match.
func Write(w io.Writer, a *Alignment, format Format) error {
	write, ok := map[Format]func(*bufio.Writer, *Alignment) error{
		FormatAlignment:    writeXML,
		FormatSSSOM:        writeSSSOM,
		FormatBridge:       writeBridge,
		FormatBridgeTurtle: writeBridgeTurtle,
		FormatSameAs:       writeSameAs,
		FormatJSON:         writeJSON,
		FormatTable:        func(_ *bufio.Writer, a *Alignment) error { return writeTable(w, a) },
		FormatCSV:          writeCSV,
		FormatXLSX:         writeXLSX,
		FormatSSSOMJSON:    writeSSSOMJSON,
		FormatHTML:         writeHTML,
	}[format]
	if !ok {
		return fmt.Errorf("unknown alignment format %q", format)
	}
	for which, list := range [][]Correspondence{a.Correspondences, a.Rejected, a.NoMatch} {
		for i := range list {
			if err := list[i].validate(which == 2); err != nil {
				return fmt.Errorf("the pair of %q and %q: %w", list[i].Source.IRI, list[i].Target.IRI, err)
			}
		}
	}
	out := bufio.NewWriterSize(w, writeBuffer)
	if err := write(out, a); err != nil {
		return err
	}
	return out.Flush()
}

// validate refuses what no format can hold.
func (c *Correspondence) validate(noMatch bool) error {
	switch c.Relation {
	case Equivalent, Narrower, Broader, Incompatible, Unknown:
	default:
		return fmt.Errorf("the relation %q is not one of =, <, >, %%, ?", c.Relation)
	}
	if inRange := c.Confidence >= 0 && c.Confidence <= 1; !inRange {
		return fmt.Errorf("the confidence %v is not between 0 and 1", c.Confidence)
	}
	if noMatch && (c.Source.IRI == "") == (c.Target.IRI == "") {
		return errors.New("one end, and only one, must have no IRI")
	}
	if !noMatch && (c.Source.IRI == "" || c.Target.IRI == "") {
		return errors.New("an entity has no IRI")
	}
	return nil
}

// put writes strings and returns the first error that out has met so far.
func put(out *bufio.Writer, parts ...string) (err error) {
	for _, part := range parts {
		_, err = out.WriteString(part)
	}
	return err
}

// decimal spells a confidence exactly, always with a point and never with an exponent.
func decimal(x float64) string {
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
