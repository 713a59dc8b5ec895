package table_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

// read returns a line for each row, and the warnings.
func read(t testing.TB, name, content string, opts document.TableOptions) (rows []string, warnings string, err error) {
	d, err := load.Stream(t.Context(), strings.NewReader(content), name, load.Options{Table: opts, Warn: func(w error) { warnings += w.Error() + "\n" }})
	if err != nil {
		return nil, "", err
	}
	o, err := owl.Build(t.Context(), d.Graph, name)
	require.NoError(t, err)
	id := func(e owl.ID) string { return d.Graph.Identifier(o.IRI(e)) }
	for e := range o.All(owl.Class) {
		line := id(e) + ":"
		for _, text := range slices.Concat(o.Names(e), o.Notes(e)) {
			line += " " + o.Text(text.Value) + strings.TrimSuffix("@"+o.Language(text.Value), "@") + ";"
		}
		for _, parent := range o.Parents(e) {
			line += " < " + id(parent)
		}
		rows = append(rows, line)
	}
	for e := range o.All(owl.Individual) {
		line := id(e) + ":"
		for _, fact := range o.Facts(e) {
			line += " " + o.Label(fact.Property) + "=" + o.Text(fact.Value) + ";"
		}
		rows = append(rows, line)
	}
	slices.Sort(rows)
	return rows, warnings, nil
}

func rowsOf(t *testing.T, name, content string) []string {
	t.Helper()
	rows, _, err := read(t, name, content, document.TableOptions{})
	require.NoError(t, err, content)
	return rows
}

func delimited(cells [][]string, delimiter string) string {
	var text strings.Builder
	for _, row := range cells {
		for i, cell := range row {
			if strings.ContainsAny(cell, delimiter+"\"\n") {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			text.WriteString(strings.Repeat(delimiter, min(i, 1)) + cell)
		}
		text.WriteString("\n")
	}
	return text.String()
}

// workbook returns an xlsx file whose last sheet has cells from a corner on.
func workbook(t testing.TB, column, row int, cells [][]any, change func(*excelize.File)) string {
	file := excelize.NewFile()
	for i := range cells {
		name, err := excelize.CoordinatesToCellName(column, row+i)
		require.NoError(t, err)
		require.NoError(t, file.SetSheetRow("Sheet1", name, &cells[i]))
	}
	if change != nil {
		change(file)
	}
	var out bytes.Buffer
	require.NoError(t, file.Write(&out))
	return out.String()
}

// savedForms returns a table in the ways that people and spreadsheets save it.
func savedForms(t *testing.T, cells [][]string) map[string]string {
	csv, width := delimited(cells, ","), len(cells[0])
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(delimited(cells, "\t"))
	require.NoError(t, err)
	windows, err := charmap.Windows1252.NewEncoder().String(delimited(cells, ";"))
	require.NoError(t, err)
	values, padded := make([][]any, len(cells)), make([][]string, len(cells))
	for i, row := range cells {
		padded[i] = slices.Concat([]string{""}, row, []string{"", ""})
		for _, cell := range row {
			values[i] = append(values[i], cell)
		}
	}
	commas := strings.Repeat(",", width-1)
	return map[string]string{
		"commas": csv, "bars": delimited(cells, "|"), "UTF-16 with tabs": utf16, "Windows-1252 with semicolons": windows,
		"Excel's UTF-8": "\ufeff" + strings.ReplaceAll(csv, "\n", "\r\n"), "sep line": "sep=;\n" + delimited(cells, ";"),
		"titles":        "Our table" + commas + "\nMade by,Ana\n" + commas + "\n" + csv,
		"comments":      "# Exported, with care\n" + csv + "# the end\n",
		"empty rows":    strings.ReplaceAll(csv, "\n", "\n"+commas+"\n\n"),
		"empty columns": delimited(padded, ","),
		"header twice":  delimited(slices.Insert(slices.Clone(cells), 2, cells[0]), ","),
		"workbook":      workbook(t, 1, 1, values, nil),
		"workbook with a title and a cover": workbook(t, 2, 3, values, func(file *excelize.File) {
			require.NoError(t, file.SetCellStr("Sheet1", "A1", "Our table"))
			_, err := file.NewSheet("Cover")
			require.NoError(t, err)
			require.NoError(t, file.SetCellStr("Cover", "A1", "Description"))
			require.NoError(t, file.SetCellStr("Cover", "A2", "Read this first"))
			require.NoError(t, file.MoveSheet("Cover", "Sheet1"))
		}),
	}
}

func TestATableReadsTheSameHoweverItIsSaved(t *testing.T) {
	for want, cells := range map[string][][]string{
		`007: café; bistro; tea room; A "small" place; < T1 | T1: place, public;`: {
			{"Code", "Preferred term", "Synonyms", "Definition", "Parent"},
			{"T1", "place, public", "", "", ""},
			{"007", "café", "bistro; tea room", `A "small" place`, "T1"},
		},
		"a/1: name=Café Süd; price=1.5; | a/2: name=Mill, The; price=20;": {
			{"id", "name", "price"}, {"a/1", "Café Süd", "1.5"}, {"a/2", "Mill, The", "20"},
		},
	} {
		for form, content := range savedForms(t, cells) {
			assert.Equal(t, want, strings.Join(rowsOf(t, "data", content), " | "), form)
		}
	}
}

func TestGuesses(t *testing.T) {
	for content, want := range map[string]string{
		"hay fever\nanemia, sickle cell\nload balancer\n":                "anemia, sickle cell: anemia, sickle cell; | hay fever: hay fever; | load balancer: load balancer;",
		"anemia, aplastic\nanemia, sickle cell\n":                        "anemia, aplastic: anemia, aplastic; | anemia, sickle cell: anemia, sickle cell;",
		"```csv\nid,name,born\n,,(day)\n1,a,5 Jan 2020\nTotal,,1\n```\n": "1: born=2020-01-05; name=a;",
		"1. heart\n2. 5-HT receptor\n":                                   "5-HT receptor: 5-HT receptor; | heart: heart;",
		"Level 1,Level 2\norgan,\n,heart\n,lung\nbone,\n":                "bone: bone; | heart: heart; < organ | lung: lung; < organ | organ: organ;",
		"set point\nbase pair\n":                                         "base pair: base pair; | set point: set point;",
		"base pair\nname\n":                                              "base pair: base pair; | name: name;",
		"Glossary\n\nTerm\n\"a, b\"\n#1 fan\n":                           "#1 fan: #1 fan; | a, b: a, b;",
		"HP:1\tgout\nHP:2\titch\n":                                       "HP:1: gout; | HP:2: itch;",
		"code,description\nA1,gout\n":                                    "A1: gout;",
		"iri,label_en,label_de\nhttp://a/x,heart,Herz\n":                 "http://a/x: Herz@de; heart@en;",
		"id,term,synonym\n1,heart,cor\n1,heart,\"pump, the\"\n":          "1: heart; cor; pump, the;",
		"term,broader\norgan,\nheart,Organ\n":                            "heart: heart; < organ | organ: organ;",
		",name,city\n0,Ann,Oslo\n1,Bo,Rome\n":                            "0: city=Oslo; name=Ann; | 1: city=Rome; name=Bo;",
		"sku,name,city\nX-1,Ann,NULL\nX-2,Bo,Rome\n":                     "X-1: name=Ann; sku=X-1; | X-2: city=Rome; name=Bo; sku=X-2;",
		"Release date,Artist\n2020-1-2,Bo\n2020-1-3,Bo\n":                "2: Artist=Bo; Release date=2020-01-02; | 3: Artist=Bo; Release date=2020-01-03;",
		"id,name,n\n1,a,１２．９\n2,b,#DIV/0!\n":                             "1: n=12.9; name=a; | 2: name=b;",
		"id;name;n\n1;a;1.234,5\n2;b;0,25\n":                             "1: n=1234.5; name=a; | 2: n=0.25; name=b;",
		"id,name,n\n1,a,\"$1,234\"\n2,b,$5.50\n":                         "1: n=$1234; name=a; | 2: n=$5.50; name=b;",
		"id,name,born\n1,a,31.12.2020\n2,b,1.2.2021\n":                   "1: born=2020-12-31; name=a; | 2: born=2021-02-01; name=b;",
		"id,name,born\n1,a,12/31/2020\n2,b,1/2/2021\n":                   "1: born=2020-12-31; name=a; | 2: born=2021-01-02; name=b;",
		"id,name,start date,zip\n\"=\"\"01\"\"\",a,45292,45292\n":        "01: name=a; start date=2024-01-01; zip=45292;",
	} {
		assert.Equal(t, want, strings.Join(rowsOf(t, "data", content), " | "), content)
	}
}

func TestAWorkbookGivesValuesNotWhatItShows(t *testing.T) {
	for _, in1904 := range []bool{false, true} {
		content := workbook(t, 1, 1, [][]any{{"id", "name", "day", "price", "ean"}}, func(file *excelize.File) {
			require.NoError(t, file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &in1904}))
			require.NoError(t, file.SetSheetRow("Sheet1", "A2", &[]any{7, "tea", time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC), 1234.567, 4006381333931}))
			for cell, format := range map[string]string{"A2": "000", "C2": `d"th of "mmm yy`, "D2": `#,##0.0 "days"`, "E2": "0.00E+00"} {
				style, err := file.NewStyle(&excelize.Style{CustomNumFmt: &format})
				require.NoError(t, err)
				require.NoError(t, file.SetCellStyle("Sheet1", cell, cell, style))
			}
		})
		assert.Equal(t, []string{"007: day=2024-03-01; ean=4006381333931; name=tea; price=1234.567;"}, rowsOf(t, "t.xlsx", content))
	}
}

func TestOptionsOverrideGuesses(t *testing.T) {
	rows, _, err := read(t, "t.csv", "id,name,short,latin\n1,heart,H,cor\n", document.TableOptions{Rows: document.Terms, IDColumn: "3", LabelColumn: "LATIN"})
	require.NoError(t, err)
	assert.Equal(t, []string{"H: cor;"}, rows)
	_, _, err = read(t, "t.csv", "id,name\n1,heart\n", document.TableOptions{LabelColumn: "latin"})
	require.EqualError(t, err, `t.csv: there is no column "latin", only "id", "name"`)
	_, _, err = read(t, "t.xlsx", workbook(t, 1, 1, [][]any{{"term"}, {"a"}}, nil), document.TableOptions{Sheet: "x"})
	assert.EqualError(t, err, `t.xlsx: there is no sheet "x", only "Sheet1"`)
}

func TestDoubtsAreWarnedOf(t *testing.T) {
	for content, want := range map[string]string{
		"id,label\n1,a\n2,b, c\n":                    "t.csv:3: the row has more cells than the header",
		"id,label\n1,a\n1,b\n":                       `t.csv:3: the id "1" is also that of "a"`,
		"id,name,city\n1,a,x\n1,b,y\n":               `t.csv:3: an earlier row has the id "1" too`,
		"id,label,parent\n1,a,9\n":                   `t.csv:2: the parent "9" is no row's id or label`,
		"id,name,born\n1,a,1/2/2020\n2,b,3/4/2020\n": "whether day or month comes first",
		"id,label\n1,SjÃ¶gren\n":                     `"SjÃ¶gren" is read as "Sjögren"`,
	} {
		_, warnings, err := read(t, "t.csv", content, document.TableOptions{})
		require.NoError(t, err)
		assert.Contains(t, warnings, want)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"t.csv", "id,label\n", "t.csv:1: the table has no rows"},
		{"t.csv", "id,label\n1,\"a\n2,b\n", "t.csv:2: a quotation mark opens a cell that never ends"},
		{"t.csv", "id,label\n" + strings.Repeat("a,", 1001) + "\n", "t.csv:2: more than the limit of 1000 columns"},
		{"t.ttl", "prefx a: http\nsecond line\n", "not an ontology"},
		{"notes.txt", "This is a letter.\nIt has two lines.\n", "not an ontology"},
		{"t.xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "save it as xlsx or CSV"},
	} {
		_, _, err := read(t, c[0], c[1], document.TableOptions{})
		assert.ErrorContains(t, err, c[2])
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"id,label,parent\n1,a,\n2,b,1\n", "a\nb\n", "T\n\nid;name;born;n\n1;x;1.2.2020;1,5\n", "sep=|\n#id|term\n=\"1\"|\"a\"\n", ",\n,a\n"} {
		f.Add(seed, false)
		f.Add(seed, true)
	}
	f.Fuzz(func(t *testing.T, content string, asTerms bool) {
		for _, name := range []string{"t.csv", "t"} {
			opts := document.TableOptions{}
			if asTerms {
				opts.Rows = document.Terms
			}
			if _, _, err := read(t, name, content, opts); err != nil {
				require.True(t, strings.HasPrefix(err.Error(), name+":"), "%q does not name the file", err)
			}
		}
	})
}

func BenchmarkRefusal(b *testing.B) {
	for name, content := range map[string]string{
		"rows":  strings.Repeat("a\n", 2_000_001),
		"cells": strings.Repeat(strings.Repeat("a,", 999)+"\n", 16_000),
		"size":  strings.Repeat(fmt.Sprintln(strings.Repeat("a", 1<<10)), 1<<18),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := read(b, "t.csv", content, document.TableOptions{})
				require.ErrorContains(b, err, "limit")
			}
		})
	}
}
