package rdf

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// keyed is a term beside what it is sorted by, so that a comparison reads nothing else.
type keyed struct {
	key  uint64
	term Term
}

func compareKeyed(x, y keyed) int {
	if x.key != y.key {
		return cmp.Compare(x.key, y.key)
	}
	return cmp.Compare(x.term, y.term)
}

// sortByText sorts terms by their text, a few bytes at a time.
func (t *table) sortByText(terms []Term) {
	keys := make([]keyed, len(terms))
	for i, x := range terms {
		keys[i].term = x
	}
	t.sortFrom(keys, 0)
	for i, k := range keys {
		terms[i] = k.term
	}
}

// sortFrom sorts terms whose texts, padded with zeros, agree before the offset.
func (t *table) sortFrom(keys []keyed, offset int) {
	const few, deepest, keyBytes = 16, 256, 8
	if len(keys) <= few || offset >= deepest {
		slices.SortFunc(keys, func(x, y keyed) int { return strings.Compare(t.Text(x.term), t.Text(y.term)) })
		return
	}
	offset += t.commonStart(keys, offset)
	for i := range keys {
		var bytes [keyBytes]byte
		text := t.Text(keys[i].term)
		copy(bytes[:], text[min(offset, len(text)):])
		keys[i].key = binary.BigEndian.Uint64(bytes[:])
	}
	slices.SortFunc(keys, func(x, y keyed) int { return cmp.Compare(x.key, y.key) })
	for len(keys) > 0 {
		n := 1
		for n < len(keys) && keys[n].key == keys[0].key {
			n++
		}
		t.sortFrom(keys[:n], offset+keyBytes)
		keys = keys[n:]
	}
}

// commonStart returns the number of bytes from the offset on in which all the texts agree.
func (t *table) commonStart(keys []keyed, offset int) int {
	rest := func(k keyed) string { return t.Text(k.term)[min(offset, len(t.Text(k.term))):] }
	common := rest(keys[0])
	for i := 1; i < len(keys) && common != ""; i++ {
		for text := rest(keys[i]); !strings.HasPrefix(text, common); {
			common = common[:min(len(common)-1, len(text))]
		}
	}
	return len(common)
}
