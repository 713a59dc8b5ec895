// Package layout is the form of the WordNet table, which its reader and its generator share.
//
// The table is a hash index of the words, an empty record, then the records. A
// reference is the offset of a record, in Width bytes, lowest first. A list is a
// count in one byte, then references. A word's record is its length in one byte, its
// text and five lists; a synset's is its part of speech in one byte and two lists.
package layout

const (
	// Width is the size of a reference.
	Width = 3
	// Slots is the size of the index, which is probed linearly.
	Slots = 1 << 18
	// Empty is the offset of WordLists empty lists.
	Empty = Slots * Width
)

// The lists of a word.
const (
	Senses = iota
	NounBases
	VerbBases
	Relatives
	Antonyms
	WordLists
)

// The lists of a synset.
const (
	Members = iota
	Hypernyms
	SynsetLists
)

// Slot returns where the search for a word starts, by its FNV-1a hash.
func Slot(text string) uint32 {
	hash := uint32(2166136261)
	for i := range len(text) {
		hash = (hash ^ uint32(text[i])) * 16777619
	}
	return (hash ^ hash>>15) % Slots
}
