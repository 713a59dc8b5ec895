package table

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// isMissing knows how programs write an empty cell, or one whose formula failed. "NA" and "None" are also real values.
func isMissing(cell string) bool {
	switch cell {
	case "", "NULL", "null", `\N`, "N/A", "n/a", "#N/A", "NaN", "nan", "<NA>", "-", "–", "—",
		"#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!":
		return true
	}
	return false
}

// notation returns a function that writes a column's dates as in ISO 8601 and its numbers with a
// decimal point. The whole column decides, so that 1,234 is read as its neighbours are.
func (t *Table) notation(i int) func(cell string) string {
	for _, try := range []func(int) func(string) string{t.isoDates, t.serialDates, t.localDates, t.spelledDates, t.numbers} {
		if plain := try(i); plain != nil {
			return plain
		}
	}
	return narrowNumber
}

// narrowNumber writes a number in full-width digits, as East Asian keyboards type it, in ASCII.
func narrowNumber(cell string) string {
	if cell[0] < utf8.RuneSelf {
		return cell
	}
	if narrow := width.Narrow.String(cell); strings.Trim(narrow, "0123456789.,+-/") == "" {
		return narrow
	}
	return cell
}

// matches reports whether all the values of a column match a pattern, and shows each match to see.
func (t *Table) matches(i int, pattern *regexp.Regexp, see func(groups []string)) bool {
	some := false
	return t.every(i, func(cell string) bool {
		if isMissing(cell) {
			return true
		}
		groups := pattern.FindStringSubmatch(cell)
		if groups != nil {
			some = true
			see(groups)
		}
		return groups != nil
	}) && some
}

const midnight = `(?:[ T]0?0:00(?::00)?)?`

func (t *Table) isoDates(i int) func(string) string {
	pattern := regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)` + midnight + `$`)
	if !t.matches(i, pattern, func([]string) {}) {
		return nil
	}
	return func(cell string) string {
		g := pattern.FindStringSubmatch(cell)
		return isoDate(g[1], g[2], g[3])
	}
}

func isoDate(year, month, day string) string { return fmt.Sprintf("%s-%02s-%02s", year, month, day) }

// serialDates reads the count of days that Excel stores, in a column that is named as dates are.
func (t *Table) serialDates(i int) func(string) string {
	isDate := func(word string) bool { return hasWord("date dob born birthday birthdate datum fecha", word) }
	pattern := regexp.MustCompile(`^([1-6]\d{4}|[3-9]\d{3})(?:[.,]0+)?$`) // 1908 to 2091, and no year
	if !slices.ContainsFunc(wordsOf(t.header[i]), isDate) || !t.matches(i, pattern, func([]string) {}) {
		return nil
	}
	return func(cell string) string {
		days, _ := strconv.Atoi(pattern.FindStringSubmatch(cell)[1]) // it is digits
		return time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	}
}

// localDates tells day from month by a value above 12, or by the dots between them.
func (t *Table) localDates(i int) func(string) string {
	pattern := regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4})` + midnight + `$`)
	var dayFirst, monthFirst, dots, differ bool
	if !t.matches(i, pattern, func(g []string) {
		first, second := fmt.Sprintf("%02s", g[1]), fmt.Sprintf("%02s", g[3])
		dayFirst, monthFirst, dots, differ = dayFirst || first > "12", monthFirst || second > "12", g[2] == ".", differ || first != second
	}) {
		return nil
	}
	if dayFirst = dayFirst || !monthFirst && (dots || !differ); dayFirst == monthFirst {
		t.warnf(t.rows[0].Line, "the dates of the column %q do not show whether day or month comes first, and are compared as text; write them as 2024-12-31", t.name(i))
		return nil
	}
	return func(cell string) string {
		g := pattern.FindStringSubmatch(cell)
		if dayFirst {
			return isoDate(g[4], g[3], g[1])
		}
		return isoDate(g[4], g[1], g[3])
	}
}

// spelledDates reads the English names of months.
func (t *Table) spelledDates(i int) func(string) string {
	for _, layout := range []string{"2 Jan 2006", "2 January 2006", "2-Jan-2006", "Jan 2, 2006", "January 2, 2006"} {
		iso := func(cell string) string {
			if day, err := time.Parse(layout, cell); err == nil {
				return day.Format(time.DateOnly)
			}
			return ""
		}
		if t.every(i, func(cell string) bool { return isMissing(cell) || iso(cell) != "" }) {
			return iso
		}
	}
	return nil
}

// numbers takes out the marks between thousands, and makes a decimal comma a point. A sign of
// currency or a unit stays.
func (t *Table) numbers(i int) func(string) string {
	form := func(groups, decimal string) *regexp.Regexp {
		return regexp.MustCompile(`^([^\d.,]{0,4})([1-9]\d{0,2}(?:[` + groups + `]\d{3})+|\d+)(?:` + decimal + `(\d+))?([^\d.,]{0,4})$`)
	}
	point, comma := form(",'’\u00a0\u202f", `\.`), form(".'’ \u00a0\u202f", ",")
	marked := false
	see := func(g []string) { marked = marked || strings.ContainsAny(g[0], ",'’\u00a0\u202f") }
	byPoint, byComma := t.matches(i, point, see), t.matches(i, comma, see)
	if !marked || !byPoint && !byComma {
		return nil
	}
	pattern := point
	if byComma && (!byPoint || t.delimiter == ';') { // where both fit, semicolons show a locale of decimal commas
		pattern = comma
	}
	return func(cell string) string {
		g := pattern.FindStringSubmatch(cell)
		whole := strings.Join(strings.FieldsFunc(g[2], func(c rune) bool { return c < '0' || c > '9' }), "")
		return g[1] + strings.TrimSuffix(whole+"."+g[3], ".") + g[4]
	}
}
