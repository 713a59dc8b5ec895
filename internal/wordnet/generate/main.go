// Command generate makes the embedded table from WordNet's database files, as
// Debian's wordnet-base installs them.
//
//	generate FOLDER OUTPUT
package main

import (
	"log"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet/layout"
)

// record is a word or a synset.
type record struct {
	head   []byte
	lists  [][]*record
	offset int
	// words holds a synset's members as its pointers number them.
	words []*record
}

func (r *record) link(list int, to *record) {
	if to != r && !slices.Contains(r.lists[list], to) && len(r.lists[list]) < math.MaxUint8 {
		r.lists[list] = append(r.lists[list], to)
	}
}

type database struct {
	folder         string
	words, synsets map[string]*record
}

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate FOLDER OUTPUT")
	}
	db := database{os.Args[1], map[string]*record{}, map[string]*record{}}
	parts := [...][2]string{{"noun", "n"}, {"verb", "v"}, {"adj", "a"}, {"adv", "r"}}
	for _, p := range parts {
		db.each("data."+p[0], func(f []string) { db.readMembers(db.synset(p[1], f[0]), f) })
		db.each("index."+p[0], func(f []string) {
			for _, offset := range f[len(f)-integer(f[2], 10):] {
				db.word(f[0]).link(layout.Senses, db.synset(p[1], offset))
			}
		})
	}
	for i, list := range [...]int{layout.NounBases, layout.VerbBases} {
		db.each(parts[i][0]+".exc", func(f []string) {
			for _, base := range f[1:] {
				db.word(f[0]).link(list, db.word(base))
			}
		})
	}
	for _, p := range parts {
		db.each("data."+p[0], func(f []string) { db.readPointers(db.synset(p[1], f[0]), f) })
	}
	if err := os.WriteFile(os.Args[2], db.table(), 0o600); err != nil {
		log.Fatal(err)
	}
}

// each calls visit with the fields of each line of a file, its licence left out.
func (db database) each(file string, visit func(fields []string)) {
	data, err := os.ReadFile(filepath.Join(db.folder, file))
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if line[0] != ' ' {
			visit(strings.Fields(line))
		}
	}
}

func integer(s string, base int) int {
	n, err := strconv.ParseInt(s, base, 32)
	if err != nil {
		log.Fatal(err)
	}
	return int(n)
}

func (db database) word(lemma string) *record {
	lemma, _, _ = strings.Cut(lemma, "(") // an adjective's position
	key := text.Normalize(strings.ToLower(lemma))
	if db.words[key] == nil {
		db.words[key] = &record{head: append([]byte{byte(len(key))}, key...), lists: make([][]*record, layout.WordLists)}
	}
	return db.words[key]
}

func (db database) synset(part, offset string) *record {
	part = strings.Replace(part, "s", "a", 1) // a satellite is an adjective
	if db.synsets[part+offset] == nil {
		db.synsets[part+offset] = &record{head: []byte(part), lists: make([][]*record, layout.SynsetLists)}
	}
	return db.synsets[part+offset]
}

func (db database) readMembers(s *record, f []string) {
	for i := range integer(f[3], 16) {
		s.words = append(s.words, db.word(f[4+2*i]))
		s.link(layout.Members, s.words[i])
	}
}

func (db database) readPointers(s *record, f []string) {
	f = f[4+2*len(s.words):]
	for p := range slices.Chunk(f[1:1+4*integer(f[0], 10)], 4) {
		symbol, target := p[0], db.synset(p[2], p[1])
		from, to := integer(p[3][:2], 16), integer(p[3][2:], 16)
		list, lexical := map[string]int{"+": layout.Relatives, `\`: layout.Relatives, "!": layout.Antonyms}[symbol]
		switch {
		case symbol == "@": // not "@i": Hamburg is a city, but no kind of city
			s.link(layout.Hypernyms, target)
		case lexical && from > 0:
			s.words[from-1].link(list, target.words[to-1])
			target.words[to-1].link(list, s.words[from-1])
		}
	}
}

func (db database) table() []byte {
	var records []*record
	for _, group := range []map[string]*record{db.words, db.synsets} {
		for _, key := range slices.Sorted(maps.Keys(group)) {
			records = append(records, group[key])
		}
	}
	size := layout.Empty + layout.WordLists
	for _, r := range records {
		r.offset = size
		size += len(r.head) + len(r.lists) + layout.Width*len(slices.Concat(r.lists...))
	}
	slots := make([]int, layout.Slots)
	for _, w := range records[:len(db.words)] {
		slot := layout.Slot(string(w.head[1:]))
		for slots[slot] != 0 {
			slot = (slot + 1) % layout.Slots
		}
		slots[slot] = w.offset
	}
	var out []byte
	for _, offset := range slots {
		out = appendReference(out, offset)
	}
	out = append(out, make([]byte, layout.WordLists)...)
	for _, r := range records {
		out = append(out, r.head...)
		for _, list := range r.lists {
			out = append(out, byte(len(list)))
			for _, to := range list {
				out = appendReference(out, to.offset)
			}
		}
	}
	return out
}

func appendReference(out []byte, offset int) []byte {
	return append(out, byte(offset), byte(offset>>8), byte(offset>>16))
}
