package blocking

import (
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// keyBudget is how many keys all records together may have. Each gets an equal
	// share, within minKeys and maxKeys.
	keyBudget        = 16 << 20
	minKeys, maxKeys = 16, 160
	// maxWords is how many words of a long text are keys.
	maxWords = 16
	// affixLength is how much of a word's start and end are keys, so that one of them
	// survives a slip.
	affixLength = 4
	// commonCount is the number of records from which a value is too common to find
	// a partner alone, and maxCombined how many such values are combined in twos.
	commonCount, maxCombined = 16, 4
)

// Keyer makes the keys of records.
type Keyer struct {
	Tables [2]*profile.Table
	// Matches turns links into keys. It may be nil.
	Matches *evidence.Matches
	// Uses chooses the fields that give keys.
	Uses func(s owl.Side, f profile.FieldID) bool
}

// Values is a [Keys] that gives, as far as the budget reaches, a record's links to
// matched individuals, its values, combinations of its common values, the words of
// its values, and the ends of those words.
func (k Keyer) Values(list []uint64, s owl.Side, e owl.ID) []uint64 {
	t := k.Tables[s]
	var buffer [maxKeys]profile.Item
	items := buffer[:0]
	for _, it := range t.Record(e) {
		if t.Hash(it) != 0 && k.Uses(s, it.Field) {
			items = append(items, it)
		}
	}
	slices.SortFunc(items, func(a, b profile.Item) int {
		if a.Count != b.Count {
			return int(a.Count - b.Count)
		}
		return int(t.Hash(a)>>33) - int(t.Hash(b)>>33)
	})
	list = k.Links(list, s, e)
	var common []uint64
	for _, it := range items {
		switch {
		case it.Count > 2*maxVisits:
		case it.Entity == owl.None:
			list = append(list, t.Hash(it))
		default: // a neighbour's name must not find the neighbour itself
			list = append(list, mix(t.Hash(it)))
		}
		if it.Count >= commonCount && len(common) < maxCombined {
			common = append(common, t.Hash(it))
		}
	}
	list = appendCombinations(list, common)
	items = slices.DeleteFunc(items, func(it profile.Item) bool { return it.Entity != owl.None })
	records := k.Tables[owl.Left].Count(owl.Individual) + k.Tables[owl.Right].Count(owl.Individual)
	limit := min(max(keyBudget/records, minKeys), maxKeys)
	for _, appendKeys := range [...]func([]uint64, literal.Value) []uint64{appendWords, appendAffixes} {
		for i := 0; i < len(items) && len(list) < limit && items[i].Count < commonCount; i++ {
			list = appendKeys(list, t.Value(items[i]))
		}
	}
	return list
}

// Links is a [Keys] that gives only a record's links to matched individuals.
func (k Keyer) Links(list []uint64, s owl.Side, e owl.ID) []uint64 {
	if k.Matches == nil {
		return list
	}
	from, t := len(list), k.Tables[s]
	for _, it := range t.Record(e) {
		if it.Entity == owl.None || !k.Uses(s, it.Field) {
			continue
		}
		partners := k.Matches.Partners(s, it.Entity)
		if s == owl.Left && len(partners) > 0 {
			partners = []owl.ID{it.Entity}
		}
		for _, left := range partners[:min(len(partners), maxCombined)] {
			list = append(list, mix(uint64(left)+1))
		}
	}
	if links := list[from:]; len(links) <= maxCombined {
		return appendCombinations(list, links)
	}
	return list
}

func appendCombinations(list, keys []uint64) []uint64 {
	for i, a := range keys {
		for _, b := range keys[:i] {
			list = append(list, mix(a+b))
		}
	}
	return list
}

func appendWords(list []uint64, v literal.Value) []uint64 {
	const subscriber = 7 // digits of a phone number that no prefix changes
	switch {
	case v.Kind == literal.Digits && len(v.Text) > subscriber:
		return append(list, xxhash.Sum64String(v.Text[len(v.Text)-subscriber:]))
	case v.Kind != literal.Text:
		return list
	}
	limit := len(list) + maxWords
	for word := range strings.SplitSeq(v.Text, " ") {
		if len(list) < limit {
			list = append(list, xxhash.Sum64String(word))
		}
	}
	return list
}

func appendAffixes(list []uint64, v literal.Value) []uint64 {
	if v.Kind == literal.Reference || strings.Count(v.Text, " ") >= maxWords/2 {
		return list
	}
	for word := range strings.SplitSeq(v.Text, " ") {
		if len(word) >= affixLength {
			list = append(list, mix(xxhash.Sum64String(word[:affixLength])), mix(^xxhash.Sum64String(word[len(word)-affixLength:])))
		}
	}
	return list
}

// mix spreads a number over all 64 bits.
func mix(x uint64) uint64 {
	const multiplier = 0x9E3779B97F4A7C15
	x *= multiplier
	return (x ^ x>>32) * multiplier
}
