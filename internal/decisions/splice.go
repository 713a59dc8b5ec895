package decisions

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/sssom"
)

// Reading and writing a table of 100,000 rows takes about a second. So one decision is made on an
// excerpt, the file's head and the one row of that pair, and the result is spliced into the file's
// bytes. Whatever does not suit this goes through the whole table.

// layout says where the rows of a file lie.
type layout struct {
	// head is the length of what stands before the first row.
	head int
	rows []place
}

// place is a row with the comments below it.
type place struct {
	pair pair
	size int32
	// decides says that the row has an element in Saved.Decisions.
	decides bool
}

// plainColumns are those whose meaning does not depend on other rows.
var plainColumns = []string{
	sssom.SubjectID, sssom.SubjectLabel, sssom.PredicateID, sssom.PredicateModifier, sssom.ObjectID, sssom.ObjectLabel,
	sssom.Justification, sssom.Confidence, sssom.AuthorID, sssom.AuthorLabel, sssom.Date, sssom.Comment,
}

// layoutOf returns nil unless the file is TSV with its own metadata, plain columns under
// SSSOM's names, and lines that end in a line feed.
func layoutOf(content []byte, table *sssom.Table, mappings []sssom.Mapping) *layout {
	var header []byte
	for _, column := range table.Columns() {
		if !slices.Contains(plainColumns, column) {
			return nil
		}
		header = append(append(header, '\t'), column...)
	}
	header[0] = '\n'
	if !bytes.HasPrefix(content, []byte("#")) || !bytes.HasSuffix(content, []byte("\n")) || bytes.IndexByte(content, '\r') >= 0 ||
		!utf8.Valid(content) || !bytes.Contains(content, append(header, '\n')) {
		return nil
	}
	l, line, at := &layout{head: len(content), rows: make([]place, len(mappings))}, 1, 0
	for row, m := range mappings {
		start := at
		for ; line < table.Line(row); line++ {
			at += bytes.IndexByte(content[at:], '\n') + 1
		}
		if row == 0 {
			l.head = at
		} else {
			l.rows[row-1].size = int32(at - start)
		}
		l.rows[row] = place{pair{m.Subject, m.Object}, int32(len(content) - at), verdictOf(m) != Undecided}
	}
	return l
}

// span is some rows of a file: their numbers, their bytes and their decisions, each from and to.
type span struct{ rows, bytes, decisions [2]int }

// find returns the row of a pair, or else the end of the file. It reports false if the pair has several.
func (l *layout) find(p pair) (found span, ok bool) {
	at, decisions := l.head, 0
	for i := range l.rows {
		row, from := &l.rows[i], decisions
		if row.decides {
			decisions++
		}
		if row.pair == p || row.pair == (pair{p[1], p[0]}) {
			if ok {
				return found, false
			}
			found, ok = span{[2]int{i, i + 1}, [2]int{at, at + int(row.size)}, [2]int{from, decisions}}, true
		}
		at += int(row.size)
	}
	if !ok {
		found = span{[2]int{len(l.rows), len(l.rows)}, [2]int{at, at}, [2]int{decisions, decisions}}
	}
	return found, true
}

// spliced returns the file with one decision made, or nil if that takes the whole table.
func (s *Store) spliced(d Decision) *Saved {
	old := s.saved
	if old.layout == nil || len(old.layout.rows) == 0 {
		return nil
	}
	at, ok := old.layout.find(pair{d.Source.IRI, d.Target.IRI})
	if !ok {
		return nil
	}
	head := old.content[:old.layout.head]
	excerpt, err := s.parse(slices.Concat(head, old.content[at.bytes[0]:at.bytes[1]]))
	if err != nil || !slices.Equal(excerpt.Decisions, old.Decisions[at.decisions[0]:at.decisions[1]]) {
		return nil
	}
	if excerpt, err = s.edited(excerpt, []Decision{d}); err != nil || excerpt.layout == nil {
		return nil
	}
	if len(excerpt.layout.rows) > 1 || !bytes.Equal(excerpt.content[:excerpt.layout.head], head) {
		return nil // a second row belongs at the end, and a new prefix or column concerns all rows
	}
	return s.joined(at, excerpt, replaced(old.content, at.bytes, excerpt.content[len(head):]))
}

// extended returns the file that another process made by adding one row on a new pair, or else nil.
func (s *Store) extended(content []byte) *Saved {
	old := s.saved
	if old == nil || old.layout == nil || len(old.layout.rows) == 0 || !bytes.HasPrefix(content, old.content) {
		return nil
	}
	excerpt, err := s.parse(slices.Concat(old.content[:old.layout.head], content[len(old.content):]))
	if err != nil || excerpt.layout == nil || excerpt.layout.head != old.layout.head || len(excerpt.layout.rows) != 1 {
		return nil
	}
	if at, ok := old.layout.find(excerpt.layout.rows[0].pair); ok && at.rows[0] == at.rows[1] {
		return s.joined(at, excerpt, content)
	}
	return nil
}

// joined returns the file in which an excerpt's rows replace a span.
func (s *Store) joined(at span, excerpt *Saved, content []byte) *Saved {
	old := s.saved
	next := s.newSaved(content)
	next.layout = &layout{old.layout.head, replaced(old.layout.rows, at.rows, excerpt.layout.rows)}
	next.Decisions = replaced(old.Decisions, at.decisions, excerpt.Decisions)
	return next
}

// replaced leaves the list's own elements as they are. It may use the room behind them, which
// is safe since only the latest version of a file is ever extended.
func replaced[T any](list []T, span [2]int, with []T) []T {
	if span[0] == len(list) {
		return append(list, with...)
	}
	return slices.Concat(list[:span[0]], with, list[span[1]:])
}
