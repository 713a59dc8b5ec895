package sheet

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

// The limits of a workbook. The library holds it in memory, at some hundred bytes for
// each element of the parts that are not sheets.
const (
	maxPacked        = 100 << 20
	maxUnpacked      = 200 << 20
	maxParts         = 10_000
	maxWorkbookCells = 5_000_000
	// maxElements bounds the XML elements of all parts but the sheets, and maxRowElements those of one row.
	maxElements    = 3_000_000
	maxRowElements = 100_000
	// maxStyles bounds the elements of the style sheet, which cost the library the most.
	maxStyles  = 500_000
	maxNesting = 100
	maxCell    = 1 << 20
)

// inspectArchive says why a ZIP archive is not a workbook within the limits, or returns "".
// It reads all the XML, since the library takes a fault in a sheet for the sheet's end.
func inspectArchive(ctx context.Context, data []byte, limit int64) string {
	if int64(len(data)) > min(limit, maxPacked) {
		return fmt.Sprintf("larger than the limit of %d bytes for a workbook: save it as CSV", min(limit, maxPacked))
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return "this is a ZIP archive or a workbook that is damaged or cut short"
	}
	has := func(name string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(strings.ToLower(f.Name), name) })
	}
	switch {
	case has("workbook.bin"), has("content.xml") && has("mimetype"):
		return "this is an OpenDocument file or a binary workbook: save it as xlsx or CSV"
	case !has("workbook.xml"):
		return "this is a ZIP archive or an office document: unpack it, or save it as text"
	case len(archive.File) > maxParts:
		return fmt.Sprintf("the workbook has more than the limit of %d parts", maxParts)
	}
	var size uint64
	for _, f := range archive.File { // reading a part fails if it is larger than it says
		if size += min(f.UncompressedSize64, maxUnpacked+1); size > uint64(limit) {
			return fmt.Sprintf("the workbook unpacks to more than the limit of %d bytes: save it as CSV", limit)
		}
	}
	var count elementCount
	for _, f := range archive.File {
		if extension := strings.ToLower(path.Ext(f.Name)); extension == ".xml" || extension == ".rels" {
			if cause := count.part(ctx, f); cause != "" {
				return cause
			}
		}
	}
	return ""
}

// elementCount adds up the parts of a workbook.
type elementCount struct{ cells, others int }

func (n *elementCount) part(ctx context.Context, f *zip.File) string {
	damaged := func(err error) string { return fmt.Sprintf("the workbook is damaged or past a limit: %v", err) }
	part, err := f.Open()
	if err != nil {
		return damaged(err)
	}
	defer part.Close()
	opts := syntax.Options{File: f.Name, Limits: syntax.Limits{Nesting: maxNesting, Token: maxCell}.OrDefault()}
	var text io.Reader
	if text, err = input.Decode(part, opts); err != nil {
		return damaged(err)
	}
	s := xmlscan.New(ctx, text, opts)
	for root, rows, inRow, before := "", 0, 0, n.others; f.UncompressedSize64 > 0; {
		switch kind, err := s.Next(); {
		case err != nil:
			return damaged(err)
		case kind == xmlscan.EOF:
			return ""
		case kind != xmlscan.Start:
			continue
		case root == "":
			root = s.Local
		case root != "worksheet":
			n.others++
		case s.Local == "row":
			rows, inRow = rows+1, 0
		case s.Depth() <= 3:
			inRow = 0
		case s.Local == "c":
			n.cells++
		}
		switch inRow++; {
		case rows > excelize.TotalRows:
			return fmt.Sprintf("a sheet has more than the limit of %d rows", excelize.TotalRows)
		case n.cells > maxWorkbookCells:
			return fmt.Sprintf("the workbook has more than the limit of %d cells: save it as CSV", maxWorkbookCells)
		case n.others > maxElements, root == "worksheet" && inRow > maxRowElements, root != "sst" && root != "calcChain" && n.others-before > maxStyles:
			return fmt.Sprintf("the workbook's %s is past the limit on XML elements: save it as CSV", f.Name)
		}
	}
	return ""
}
