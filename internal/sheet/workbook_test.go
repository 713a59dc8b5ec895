package sheet

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/syntax"
)

func workbookOf(t testing.TB, rows ...[]string) []byte {
	var out bytes.Buffer
	require.NoError(t, WriteWorkbook(&out, Page{Name: "first", Rows: slices.Values(rows), Numbers: []string{"n"}}))
	return out.Bytes()
}

// withParts returns a workbook in which some parts are replaced or added.
func withParts(t testing.TB, parts map[string]string) []byte {
	original := workbookOf(t, []string{"a"})
	archive, err := zip.NewReader(bytes.NewReader(original), int64(len(original)))
	require.NoError(t, err)
	var out bytes.Buffer
	packer := zip.NewWriter(&out)
	for _, f := range archive.File {
		if _, replaced := parts[f.Name]; !replaced {
			require.NoError(t, packer.Copy(f))
		}
	}
	for name, content := range parts {
		part, err := packer.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(part, content)
		require.NoError(t, err)
	}
	require.NoError(t, packer.Close())
	return out.Bytes()
}

const firstSheet = "xl/worksheets/sheet1.xml"

func sheetOf(rows string) map[string]string {
	return map[string]string{firstSheet: "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"}
}

func recordsOf(t testing.TB, data []byte) ([]Record, error) {
	book, err := OpenWorkbook(t.Context(), bytes.NewReader(data), "t.xlsx", syntax.Limits{})
	if err != nil {
		return nil, err
	}
	return book.Records(t.Context(), "first", Dialect{})
}

func TestAWorkbookHoldsTextAndNoFormula(t *testing.T) {
	rows := [][]string{{"id", "label", "n"}, {"007", "=HYPERLINK(\"x\")", "0.25"}, {"1-2", "é <b> _x0041_"}}
	data := workbookOf(t, rows...)
	assert.Equal(t, data, workbookOf(t, rows...))
	records, err := recordsOf(t, data)
	require.NoError(t, err)
	require.Len(t, records, len(rows))
	for i, r := range records {
		assert.Equal(t, rows[i], r.Cells)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	part, err := archive.Open(firstSheet)
	require.NoError(t, err)
	xml, err := io.ReadAll(part)
	require.NoError(t, err)
	assert.NotContains(t, string(xml), "<f>")
	assert.Contains(t, string(xml), "<v>0.25</v>")
}

func TestDamagedWorkbooksAreRefused(t *testing.T) {
	whole := workbookOf(t, []string{"a"})
	for want, data := range map[string][]byte{
		"cut short":             whole[:len(whole)/2],
		"damaged":               withParts(t, map[string]string{firstSheet: "<worksheet><sheetData><row><c><v>1</v></c></row><row><c>"}),
		"limit of 1000 columns": withParts(t, sheetOf(`<row><c r="XFD1"><v>1</v></c></row>`)),
		"limit of 100":          withParts(t, sheetOf(strings.Repeat("<a>", 200))),
		"bytes of text": withParts(t, map[string]string{
			"xl/sharedStrings.xml": `<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si><t>` + strings.Repeat("a", 500_000) + "</t></si></sst>",
			firstSheet:             sheetOf(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 500))[firstSheet],
		}),
	} {
		_, err := recordsOf(t, data)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s" s="1"><v>0</v></c><c t="inlineStr"><is><t>a</t></is></c></row>`,
		`<styleSheet><numFmts><numFmt numFmtId="170" formatCode="d.m.yy"/></numFmts><cellXfs><xf/><xf numFmtId="170"/></cellXfs></styleSheet>`)
	f.Fuzz(func(t *testing.T, rows, styles string) {
		parts := sheetOf(rows)
		parts["xl/styles.xml"] = styles
		if _, err := recordsOf(t, withParts(t, parts)); err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "t.xlsx:"), "%q does not name the file", err)
		}
	})
}

func BenchmarkRefusal(b *testing.B) {
	for name, parts := range map[string]func() map[string]string{
		"size": func() map[string]string { return sheetOf(strings.Repeat(" ", maxUnpacked)) },
		"cells": func() map[string]string {
			return sheetOf(strings.Repeat("<row>"+strings.Repeat("<c><v>1</v></c>", 100)+"</row>", maxWorkbookCells/100+1))
		},
		"rows":   func() map[string]string { return sheetOf(strings.Repeat("<row><c><v>1</v></c></row>", 1_100_000)) },
		"sparse": func() map[string]string { return sheetOf(strings.Repeat(`<row><c r="ALL1"><v>1</v></c></row>`, 6000)) },
		"strings": func() map[string]string {
			return map[string]string{"xl/sharedStrings.xml": "<sst>" + strings.Repeat("<si/>", maxElements+1) + "</sst>"}
		},
	} {
		b.Run(name, func(b *testing.B) {
			data := withParts(b, parts())
			b.ReportAllocs()
			for b.Loop() {
				_, err := recordsOf(b, data)
				require.ErrorContains(b, err, "limit")
			}
		})
	}
}
