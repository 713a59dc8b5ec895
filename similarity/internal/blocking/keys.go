package blocking

import (
	"context"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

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
	maxWords = 32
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
	// Within says that the two tables are one.
	Within bool
	// Uses chooses the fields that give keys.
	Uses func(s owl.Side, f profile.FieldID) bool
}

// Candidates returns the pairs of records that share rare keys. Where records have many
// keys it adds the pairs with an equal name, which the rest of a long record could drown.
func (k Keyer) Candidates(ctx context.Context, records [2][]owl.ID) ([]Candidate, error) {
	opts := Options{Within: k.Within}
	for s, own := range records {
		// Most records of a much larger side have no partner, and propose fewer.
		opts.Kept[s] = min(max(2*maxKept*len(records[1-s])/(len(own)+1), minKept), maxKept)
	}
	found, err := Search(ctx, records, k.Values, opts)
	if err != nil || k.limit() == minKeys {
		return found, err
	}
	named, err := Search(ctx, records, k.names, opts)
	for _, c := range named {
		found = append(found, Candidate{Pair: c.Pair, Overlap: c.Overlap / 2})
	}
	return Distinct(found), err
}

func (k Keyer) limit() int {
	records := k.Tables[owl.Left].Count(owl.Individual) + k.Tables[owl.Right].Count(owl.Individual)
	return min(max(keyBudget/max(records, 1), minKeys), maxKeys)
}

func (k Keyer) names(list []uint64, s owl.Side, e owl.ID) []uint64 {
	t := k.Tables[s]
	principal := t.Principal(e)
	for _, it := range t.Record(e) {
		if (it.Field == principal || t.Fields[it.Field].Kind == profile.Name) && t.Hash(it) != 0 && k.Uses(s, it.Field) {
			list = append(list, t.Hash(it))
		}
	}
	return list
}

// Values is a [Keys] that gives, as far as the budget reaches, a record's values,
// combinations of its common values, the words of its values, and those words in
// twos and by their ends.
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
	var common []uint64
	for _, it := range items {
		switch {
		case it.Count > 2*maxVisits:
		case it.Entity == owl.None:
			list = append(list, t.Hash(it))
		default: // a neighbour's name must not find the neighbour itself
			list = append(list, Mix(t.Hash(it)))
		}
		if it.Count >= commonCount && len(common) < maxCombined {
			common = append(common, t.Hash(it))
		}
	}
	list = AppendCombinations(list, common)
	items = slices.DeleteFunc(items, func(it profile.Item) bool { return it.Entity != owl.None })
	limit := k.limit()
	for _, appendKeys := range [...]func([]uint64, literal.Value) []uint64{appendWords, appendAffixes} {
		for i := 0; i < len(items) && len(list) < limit && items[i].Count < commonCount; i++ {
			list = appendKeys(list, t.Value(items[i]))
		}
	}
	return list
}

// AppendCombinations appends a key for every two of some keys.
func AppendCombinations(list, keys []uint64) []uint64 {
	for i, a := range keys {
		for _, b := range keys[:i] {
			list = append(list, Mix(a+b))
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
	if v.Kind == literal.Reference || strings.Count(v.Text, " ") >= 2*maxWords {
		return list
	}
	previous := uint64(0)
	for word := range strings.SplitSeq(v.Text, " ") {
		hash := xxhash.Sum64String(word)
		if previous != 0 {
			list = append(list, Mix(Mix(previous)+hash))
		}
		previous = hash
		if len(word) >= affixLength {
			list = append(list, Mix(xxhash.Sum64String(word[:affixLength])), Mix(^xxhash.Sum64String(word[len(word)-affixLength:])))
		}
	}
	return list
}

// Mix spreads a number over all 64 bits.
func Mix(x uint64) uint64 {
	const multiplier = 0x9E3779B97F4A7C15
	x *= multiplier
	return (x ^ x>>32) * multiplier
}
