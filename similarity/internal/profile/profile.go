// Package profile describes each individual of an ontology as a flat record: its
// names, types, values and links, with the values of the nameless nodes that belong
// to it alone, such as a person's address, folded in. Every value carries the number
// of records that share it, which says how well it identifies.
package profile

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sort"
	"strings"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/similarity/internal/literal"
)

// Kind says what a field holds.
type Kind uint8

// The kinds of field.
const (
	Name     Kind = iota // labels, and a local name that means something
	Type                 // classes
	Data                 // literals
	Link                 // the objects of a property
	Backlink             // its subjects
)

// FieldID is an index into Table.Fields.
type FieldID int32

// NoField is the parent of a field of the individual itself.
const NoField FieldID = -1

// Field is a column of the records.
type Field struct {
	Kind Kind
	// Parent is the link that leads to the node that has the field.
	Parent    FieldID
	Predicate rdf.Term
	// Records counts those that have the field, and Items their values, Distinct of them different.
	Records, Items, Distinct int
	// Repeat estimates how many other records would have a value that was seen once,
	// from the numbers of values seen once and twice (Good and Turing).
	Repeat float64
	// Serial marks a field that only numbers the rows.
	Serial bool
	// Folded marks a link whose objects' values are in the record too.
	Folded bool
	// Mentions marks a link that leads to IRIs that are only mentioned.
	Mentions bool
}

// HasText reports whether the field's values are text of the record itself.
func (f *Field) HasText() bool { return f.Kind == Name || f.Kind == Data || f.Mentions }

// Functionality is the number of records that have the field over the number of their
// values. For a backlink it is the inverse functionality of the property.
func (f *Field) Functionality() float64 { return float64(f.Records) / float64(max(f.Items, 1)) }

// Item is one value of a field: a literal, an entity, or an entity with its name.
type Item struct {
	Field  FieldID
	Entity owl.ID
	// Count is the number of records that have this value in this field.
	Count int32
	value int32
}

// Table holds the records of one ontology. It is safe for concurrent use.
type Table struct {
	*owl.Ontology
	Fields []Field

	first           owl.ID
	start           []int
	items           []Item
	parts, mentions []bool
	// Value i is text[ends[i-1]:ends[i]]. Value 0 is empty.
	text   string
	ends   []int
	hashes []uint64
	kinds  []literal.Kind
}

// Record returns an individual's items, sorted by field.
func (t *Table) Record(e owl.ID) []Item { return t.items[t.start[e-t.first]:t.start[e-t.first+1]] }

// Group returns the largest of an individual's classes, or owl.None.
func (t *Table) Group(e owl.ID) owl.ID {
	group := owl.None
	for _, class := range t.Types(e) {
		if group == owl.None || len(t.Instances(class)) > len(t.Instances(group)) {
			group = class
		}
	}
	return group
}

// Principal returns the field of a record's own text that has the most different values, or NoField.
func (t *Table) Principal(e owl.ID) FieldID {
	best := NoField
	for _, it := range t.Record(e) {
		if f := &t.Fields[it.Field]; f.HasText() && !f.Serial && it.Field != best &&
			(best == NoField || cmp.Or(cmp.Compare(t.Fields[best].Distinct, f.Distinct), t.CompareFields(it.Field, best)) < 0) {
			best = it.Field
		}
	}
	return best
}

// IsPart reports whether an individual is folded into a record that is no part itself.
func (t *Table) IsPart(e owl.ID) bool { return t.parts[e-t.first] }

// IsMention reports whether an individual is an IRI on another site of which nothing is
// stated, such as a web page.
func (t *Table) IsMention(e owl.ID) bool { return t.mentions[e-t.first] }

// IsBare reports whether an individual has links only: no class, name or literal.
func (t *Table) IsBare(e owl.ID) bool {
	return len(t.Types(e)) == 0 && !slices.ContainsFunc(t.Record(e), func(it Item) bool {
		return it.Entity == owl.None && t.Fields[it.Field].Parent == NoField
	})
}

// Value returns an item's literal or its entity's name. It may be empty.
func (t *Table) Value(it Item) literal.Value {
	if it.value == 0 {
		return literal.Value{}
	}
	return literal.Value{Kind: t.kinds[it.value], Text: t.text[t.ends[it.value-1]:t.ends[it.value]], Hash: t.hashes[it.value]}
}

// Hash returns the hash of an item's value, or 0 if it has none.
func (t *Table) Hash(it Item) uint64 { return t.hashes[it.value] }

// Fingerprint hashes a record's values. Samples are drawn by it, so that they
// depend on neither IRIs nor order.
func (t *Table) Fingerprint(e owl.ID) uint64 {
	var sum uint64
	for _, it := range t.Record(e) {
		sum += t.Hash(it)
	}
	return sum
}

// SamplePairs returns at most n pairs of individuals, chosen by their fingerprints.
func SamplePairs(tables [2]*Table, pairs []owl.Pair, n int) []owl.Pair {
	const block = 1 << 12
	places, hashes := make([]int32, len(pairs)), make([]uint64, len(pairs))
	_ = parallel.Blocks(context.Background(), len(pairs), block, func(_, from, to int) { // only an ended context is an error
		for i, p := range pairs[from:to] {
			places[from+i], hashes[from+i] = int32(from+i), tables[owl.Left].Fingerprint(p[owl.Left])+2*tables[owl.Right].Fingerprint(p[owl.Right])
		}
	})
	var sample []owl.Pair
	for _, i := range evidence.Sample(places, n, func(i int32) uint64 { return hashes[i] }) {
		sample = append(sample, pairs[i])
	}
	return sample
}

// Path returns the predicates that lead from an individual to a field's values.
func (t *Table) Path(f FieldID) []string {
	if f == NoField {
		return nil
	}
	return append(t.Path(t.Fields[f].Parent), t.Graph().Text(t.Fields[f].Predicate))
}

// Property returns the last property of a field's path, or owl.None for an annotation.
func (t *Table) Property(f FieldID) owl.ID {
	if t.Fields[f].Kind == Data {
		return t.Entity(t.Fields[f].Predicate, owl.DataProperty)
	}
	return t.Entity(t.Fields[f].Predicate, owl.ObjectProperty)
}

// CompareFields orders fields by their kinds and paths. Their ids follow the order
// in which individuals use them, and so must not break a tie.
func (t *Table) CompareFields(f, g FieldID) int {
	if f == g || f == NoField || g == NoField {
		return cmp.Compare(f, g)
	}
	a, b := &t.Fields[f], &t.Fields[g]
	return cmp.Or(t.CompareFields(a.Parent, b.Parent), cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Predicate, b.Predicate))
}

// Describe names a field for a person.
func (t *Table) Describe(f FieldID) string {
	if t.Fields[f].Kind == Name {
		return "name"
	}
	path := t.Path(f)
	for i, iri := range path {
		path[i] = owl.LocalName(iri)
	}
	if t.Fields[f].Kind == Backlink {
		return "inverse of " + path[0]
	}
	return strings.Join(path, "/")
}

// Runs yields the items of a record field by field.
func Runs(record []Item) iter.Seq[[]Item] {
	return func(yield func([]Item) bool) {
		for rest := record; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Field == rest[0].Field {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// Run returns a record's items in one field.
func Run(record []Item, f FieldID) []Item {
	from := sort.Search(len(record), func(i int) bool { return record[i].Field >= f })
	to := from
	for to < len(record) && record[to].Field == f {
		to++
	}
	return record[from:to]
}
