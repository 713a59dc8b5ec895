package sheet

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/iliads/iliads/internal/syntax"
)

// IsWorkbook reports whether a document that starts with head is a ZIP archive, as an xlsx file is.
func IsWorkbook(head []byte) bool { return bytes.HasPrefix(head, []byte("PK\x03\x04")) }

// Workbook is an open xlsx file.
type Workbook struct {
	file *excelize.File
	name string
}

// OpenWorkbook reads an xlsx file, having held it to the limits. The name stands in errors.
func OpenWorkbook(ctx context.Context, r io.Reader, name string, limits syntax.Limits) (w *Workbook, err error) {
	size := min(limits.OrDefault().Size, maxUnpacked)
	data, err := io.ReadAll(io.LimitReader(r, min(size, maxPacked)+1))
	if err != nil {
		return nil, err
	}
	if cause := inspectArchive(ctx, data, size); ctx.Err() != nil {
		return nil, ctx.Err()
	} else if cause != "" {
		return nil, &syntax.Error{File: name, Cause: cause}
	}
	w = &Workbook{name: name}
	defer w.contain(&err)
	// With equal limits the library keeps every part in memory, and makes no temporary file.
	if w.file, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked}); err != nil {
		return nil, w.damaged(err)
	}
	return w, w.plainFormats()
}

// contain turns a panic of the library, on a damaged file, into an error.
func (w *Workbook) contain(err *error) {
	if cause := recover(); cause != nil {
		*err = w.damaged(cause)
	}
}

func (w *Workbook) damaged(cause any) error {
	return &syntax.Error{File: w.name, Cause: fmt.Sprintf("the workbook is damaged: %v", cause)}
}

// plainFormats makes cells read as their values, not as they are shown: dates as in
// ISO 8601, and numbers unrounded. Only a format such as 00000, for codes, stays.
func (w *Workbook) plainFormats() error {
	styles := w.file.Styles
	if styles == nil || styles.CellXfs == nil {
		return nil
	}
	codes := map[int]string{}
	if styles.NumFmts != nil {
		for _, format := range styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = format.FormatCode
		}
	}
	decoration := regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general|e[+-])`)
	const unknownFormat = 1 << 30 // the library leaves a value of such a format as it is
	plain := map[string]*int{"": new(unknownFormat)}
	for i := range len(styles.CellXfs.Xf) {
		id := styles.CellXfs.Xf[i].NumFmtID
		if id == nil {
			id = new(0)
		}
		code := plainCode(*id, codes[*id], decoration)
		if plain[code] == nil {
			style, err := w.file.NewStyle(&excelize.Style{CustomNumFmt: &code})
			if err != nil {
				return w.damaged(err)
			}
			plain[code] = styles.CellXfs.Xf[style].NumFmtID
		}
		styles.CellXfs.Xf[i].NumFmtID = plain[code]
	}
	return nil
}

// plainCode returns the format to read a cell in, given the number and the code of its own.
func plainCode(id int, code string, decoration *regexp.Regexp) string {
	const longestCode = 32
	if code != "" && len(code) < longestCode && strings.Trim(code, "0") == "" {
		return code
	}
	letters := strings.ToLower(decoration.ReplaceAllString(code, ""))
	date, clock := strings.ContainsAny(letters, "yd"), strings.ContainsAny(letters, "hs")
	if code == "" { // the built-in formats of ECMA-376, 18.8.30
		clock = id >= 18 && id <= 22 || id >= 45 && id <= 47 || id == 32 || id == 33
		date = id == 22 || !clock && (id >= 14 && id <= 17 || id >= 27 && id <= 36 || id >= 50 && id <= 58)
	}
	switch {
	case date && clock:
		return `yyyy-mm-dd"T"hh:mm:ss`
	case date:
		return "yyyy-mm-dd"
	case clock:
		return "hh:mm:ss"
	}
	return ""
}

// Sheets returns the names of the sheets, the visible ones first.
func (w *Workbook) Sheets() []string {
	var visible, hidden []string
	for _, name := range w.file.GetSheetList() {
		if shown, _ := w.file.GetSheetVisible(name); shown { // the error is for a name that no sheet may have
			visible = append(visible, name)
		} else {
			hidden = append(hidden, name)
		}
	}
	return slices.Concat(visible, hidden)
}

// Records returns the rows of a sheet that are not empty; Line is a row's number. A formula
// stands for the value that was saved with it. Of the dialect only NoComments counts.
func (w *Workbook) Records(ctx context.Context, sheet string, d Dialect) (records []Record, err error) {
	defer w.contain(&err)
	rows, err := w.file.Rows(sheet)
	if err != nil {
		return nil, w.damaged(err)
	}
	defer rows.Close()
	d.MaxRows, d.MaxCells = 0, maxWorkbookCells
	for line, cells, size := 1, 0, 0; rows.Next() && ctx.Err() == nil; line++ {
		r := Record{Line: line}
		if r.Cells, err = rows.Columns(); err != nil {
			return nil, w.damaged(err)
		}
		for i, cell := range r.Cells {
			r.Cells[i], size = strings.TrimSpace(cell), size+len(cell)
		}
		for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
			r.Cells = r.Cells[:len(r.Cells)-1]
		}
		cause := d.excess(0, len(r.Cells), cells)
		if size > maxUnpacked {
			cause = fmt.Sprintf("its cells hold more than the limit of %d bytes of text", maxUnpacked)
		}
		if cause != "" {
			return nil, &syntax.Error{File: w.name, Line: line, Cause: cause}
		}
		if cells += len(r.Cells); len(r.Cells) == 1 && !d.NoComments && strings.HasPrefix(r.Cells[0], "#") {
			r.Comment, r.Cells = r.Cells[0], nil
		} else if len(r.Cells) == 0 {
			continue
		}
		records = append(records, r)
	}
	if err := rows.Error(); err != nil {
		return nil, w.damaged(err)
	}
	return records, ctx.Err()
}
