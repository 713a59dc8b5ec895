package plain

import (
	"bufio"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

const (
	// maxPadded is the widest cell that other rows are padded to where there is no screen to fit; a wider one sticks out.
	maxPadded = 48
	// narrowest is the width below which no column is squeezed.
	narrowest = 8
	gap       = "  "
)

// Screen is a writer that knows its width.
type Screen interface {
	// Columns returns 0 if the width is not known.
	Columns() int
}

// Table writes rows in aligned columns, each cell passed through [Line]. On a [Screen] it narrows
// the widest columns until they fit: the last then wraps, and the others lose their middles.
// It goes through the rows twice and keeps none of them.
func Table(w io.Writer, rows iter.Seq[[]string]) error {
	var widths []int
	for row := range rows {
		widths = append(widths, make([]int, max(len(row)-len(widths), 0))...)
		for i, cell := range row {
			widths[i] = max(widths[i], width(Line(cell)))
		}
	}
	screen, fitted := w.(Screen)
	if fitted = fitted && screen.Columns() > 0; fitted {
		fit(widths, screen.Columns())
	}
	out := bufio.NewWriter(w)
	for row := range rows {
		for len(row) > 0 && row[len(row)-1] == "" {
			row = row[:len(row)-1]
		}
		indent := 0
		for i, cell := range row {
			cell, room := Line(cell), min(widths[i], maxPadded)
			if fitted && i == len(widths)-1 {
				cell = wrapped(cell, widths[i], indent)
			} else if fitted {
				cell, room = shortened(cell, widths[i]), widths[i]
			}
			if out.WriteString(cell); i < len(row)-1 {
				out.WriteString(strings.Repeat(" ", max(room-width(cell), 0)) + gap)
			}
			indent += room + len(gap)
		}
		if err := out.WriteByte('\n'); err != nil {
			return err
		}
	}
	return out.Flush()
}

func fit(widths []int, columns int) {
	total := -len(gap)
	for i := range widths {
		widths[i] = min(widths[i], columns)
		total += widths[i] + len(gap)
	}
	for ; total > columns && slices.Max(widths) > narrowest; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
}

// split returns the start of text that fits a width, or else its first character, and the rest.
func split(text string, room int) (start, rest string) {
	for rest = text; rest != ""; {
		_, after, w, _ := uniseg.FirstGraphemeClusterInString(rest, -1)
		if room -= w; room < 0 && rest != text {
			break
		}
		rest = after
	}
	return text[:len(text)-len(rest)], rest
}

// shortened keeps both ends, since names and IRIs often differ only in their last word.
func shortened(text string, room int) string {
	if width(text) <= room {
		return text
	}
	start, rest := split(text, room/2)
	keep := room - width(start) - 1
	_, end := split(rest, width(rest)-keep)
	if width(end) > keep { // the cut fell inside a wide character
		_, end = split(end, 0)
	}
	return start + "…" + end
}

func wrapped(text string, room, indent int) string {
	var lines []string
	for {
		line, rest := split(text, room)
		if space := strings.LastIndexByte(line, ' '); rest != "" && rest[0] != ' ' && space > 0 {
			line, rest = line[:space], text[space:]
		}
		if lines, text = append(lines, line), strings.TrimLeft(rest, " "); text == "" {
			return strings.Join(lines, "\n"+strings.Repeat(" ", indent))
		}
	}
}

// width returns how many columns of a terminal text takes.
func width(text string) int {
	if utf8.RuneCountInString(text) == len(text) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}
