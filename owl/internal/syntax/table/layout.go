package table

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/iliads/iliads/internal/sheet"
)

const (
	// maxTitles is how many rows may stand above the header.
	maxTitles = 20
	// sampleRows is how many rows show the layout, and sampleSize how much text holds them.
	sampleRows = 60
	sampleSize = 256 << 10
)

// sample returns the first rows of text under a delimiter.
func sample(text string, delimiter byte) []sheet.Record {
	text = text[:min(len(text), sampleSize)]
	for end, lines := 0, 0; end < len(text); end++ {
		if text[end] == '\n' {
			if lines++; lines >= 4*sampleRows {
				text = text[:end]
			}
		}
	}
	d := sheet.Dialect{Delimiter: delimiter, NoComments: true}
	records, _ := d.Parse(text, "") // it may be cut inside a quotation; a real fault is met again
	records = slices.DeleteFunc(records, func(r sheet.Record) bool { return isComment(r.Cells[0]) && knownNames(r.Cells) < 2 })
	return records[:min(len(records), sampleRows)]
}

// delimiterOf returns the delimiter that gives a known header, or else the most regular rows. It
// returns 0 for a list, whose commas belong to its terms.
func delimiterOf(text string) byte {
	if delimiter, ok := sheet.NamedDelimiter(text); ok {
		return delimiter
	}
	best, bestScore := byte(0), 0.0
	for _, delimiter := range []byte("\t;,|") {
		if score := regularity(sample(text, delimiter), delimiter); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return best
}

// regularity is 0 if a delimiter does not cut the rows into columns, and above 1 if it gives a known header.
func regularity(records []sheet.Record, delimiter byte) float64 {
	if len(records) == 0 {
		return 0
	}
	at, named := findHeader(records)
	if named && knownNames(records[at].Cells) > 0 {
		if !strings.Contains(records[at].Raw, string(rune(delimiter))) {
			return 0
		}
		return 1 + float64(knownNames(records[at].Cells))
	}
	if slices.ContainsFunc(records[:at+1], func(r sheet.Record) bool { return len(r.Cells) == 1 && roleOf(r.Cells[0]).role == label }) {
		return 0 // the header of a list
	}
	cut, spaced, widths := 0, 0, map[int]int{}
	for _, r := range records[at:] {
		if len(r.Cells) > 1 || strings.HasSuffix(r.Raw, string(rune(delimiter))) {
			cut++
			widths[len(r.Cells)]++
		}
		if strings.Count(r.Raw, string(rune(delimiter))+" ") == len(r.Cells)-1 && len(r.Cells) > 1 && delimiter != '\t' && delimiter != '|' {
			spaced++
		}
	}
	rows, usual := len(records)-at, 0
	for width, n := range widths {
		if n > widths[usual] || n == widths[usual] && width > usual {
			usual = width
		}
	}
	// A comma and a space are prose, as in "anemia, sickle cell", unless they make many columns.
	if cut*4 < rows*3 || at > rows || spaced == cut && (usual < 3 || widths[usual]*2 <= cut) {
		return 0
	}
	return float64(widths[usual]) / float64(len(records))
}

func filled(r sheet.Record) (n int) {
	for _, cell := range r.Cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// findHeader passes over titles, and returns the row of the header or, if named is false, the first row.
func findHeader(records []sheet.Record) (at int, named bool) {
	records = records[:min(len(records), sampleRows)]
	counts := make([]int, len(records))
	for i, r := range records {
		counts[i] = filled(r)
	}
	if len(records) == 0 {
		return 0, false
	}
	// Most rows are data, so an upper quantile of their widths is the table's.
	width := slices.Sorted(slices.Values(counts))[len(counts)*3/4]
	first, best := -1, -1
	for i, r := range records[:min(len(records), maxTitles)] {
		known := knownNames(r.Cells)
		wide := counts[i]*2 > width && (!isComment(r.Cells[0]) || known > 1)
		if wide && first < 0 {
			first = i
		}
		const listTitles = 4
		mayBe := known > 1 || known == 1 && (i == first || width == 1 && i <= listTitles && isListHeader(records, i))
		if mayBe && (best < 0 || known > knownNames(records[best].Cells)) {
			best = i
		}
	}
	if best >= 0 {
		return best, true
	}
	first = max(first, 0)
	return first, width > 1 && looksLikeHeader(records[first], records[first+1:])
}

// isListHeader wants an empty line between a title and the header, or a word that few lists have as a term.
func isListHeader(records []sheet.Record, i int) bool {
	r := roleOf(records[i].Cells[len(records[i].Cells)-1])
	return r.role == label && (records[i].Line > records[max(i-1, 0)].Line+1 || r.ofTerms)
}

// looksLikeHeader is false if a cell with a digit has the shape of the cells below it.
func looksLikeHeader(r sheet.Record, below []sheet.Record) bool {
	if len(below) == 0 {
		return false
	}
	for i, cell := range r.Cells {
		alike := 0
		for _, other := range below {
			if shapeOf(other.Cell(i)) == shapeOf(cell) {
				alike++
			}
		}
		if alike*2 > len(below) && (strings.ContainsAny(cell, "0123456789@") || strings.Contains(cell, "://")) {
			return false
		}
	}
	return true
}

// shapeOf reduces each run of letters to "a" and of digits to "0".
func shapeOf(text string) string {
	var shape []rune
	for _, c := range text {
		if unicode.IsLetter(c) {
			c = 'a'
		} else if unicode.IsDigit(c) {
			c = '0'
		}
		if len(shape) == 0 || shape[len(shape)-1] != c {
			shape = append(shape, c)
		}
	}
	return string(shape)
}

// Claims reports whether a text that starts none of the other syntaxes is a table or a list. Any
// text could be one, so prose and program text are refused, and so is a file that is named as an
// ontology, unless it has a known header: it is more likely damaged.
func Claims(head []byte, file string) bool {
	text := string(head)
	delimiter := delimiterOf(text)
	records := sample(text, delimiter)
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(file), ".gz"))
	if slices.Contains([]string{".csv", ".tsv", ".tab"}, extension) && strings.TrimSpace(text) != "" {
		return true
	}
	if len(records) == 0 || strings.ContainsAny(records[0].Raw[:1], "<{") {
		return false
	}
	if at, named := findHeader(records); named && knownNames(records[at].Cells) > 0 && at+1 < len(records) {
		return true
	}
	if hasWord(".owl .rdf .rdfs .xml .ttl .n3 .nt .nq .trig .obo .owx .ofn .omn .json .jsonld .xsd .sql .md .yaml .yml", extension) {
		return false
	}
	const longestTerm = 200
	odd := 0
	for _, r := range records {
		line := strings.TrimRight(r.Raw, " "+string(rune(delimiter)))
		if line == "" || strings.ContainsAny(line[len(line)-1:], ";{}>:") || strings.HasSuffix(line, " .") ||
			delimiter == 0 && (len(line) > longestTerm || strings.ContainsAny(line[len(line)-1:], ".!,")) {
			odd++
		}
	}
	return odd*3 < len(records) && (len(records) > 1 || extension == ".txt" && !strings.Contains(text, ":"))
}
