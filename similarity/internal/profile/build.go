package profile

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/similarity/internal/literal"
)

const (
	// maxRun is the most values that a field of one record may have. With more, the
	// individual is a hub, and the field is left out of its record.
	maxRun = 32
	// maxDepth is how many links are followed to the nodes that belong to a record.
	maxDepth = 3
	// maxFolded is the most nodes that are folded in through one property.
	maxFolded = 4
	// ownedShare is the share of a property's objects that must have no other link
	// to them for the property to lead to parts of its subject.
	ownedShare = 0.9
	// cancelEvery is how many records pass between looks at the context.
	cancelEvery = 1024
)

type fieldKey struct {
	kind      Kind
	parent    FieldID
	predicate rdf.Term
}

type builder struct {
	*Table
	fields map[fieldKey]FieldID
	// values maps a literal to its value, and an entity's term to its local name's.
	// It holds one more than the index, so that 0 is "not read yet".
	values []int32
	arena  strings.Builder
	// owning marks the properties whose objects are parts of their subjects.
	owning      map[owl.ID]bool
	identifiers identifiers
	// languages are those of the other input's names.
	languages map[string]bool
}

// BuildPair makes the tables of two ontologies at once.
func BuildPair(ctx context.Context, sides [2]*owl.Ontology) (tables [2]*Table, err error) {
	err = parallel.Blocks(ctx, len(sides), 1, func(_, s, _ int) { tables[s] = build(ctx, sides[s], languagesOf(sides[1-s])) })
	return tables, err
}

// Build makes the table of an ontology that is compared with itself.
func Build(ctx context.Context, o *owl.Ontology) (*Table, error) {
	t := build(ctx, o, languagesOf(o))
	return t, ctx.Err()
}

// build returns an unfinished table if the context ends.
func build(ctx context.Context, o *owl.Ontology, languages map[string]bool) *Table {
	first, end := o.Span(owl.Individual)
	b := &builder{
		Table: &Table{
			Ontology: o, first: first, start: make([]int, 1, end-first+1), parts: make([]bool, end-first), mentions: mentions(o),
			ends: []int{0}, hashes: []uint64{0}, kinds: []literal.Kind{literal.Empty},
		},
		fields:      map[fieldKey]FieldID{},
		values:      make([]int32, o.Graph().Terms()),
		languages:   languages,
		owning:      owningProperties(o),
		identifiers: newIdentifiers(o),
	}
	b.reserve()
	for e := first; e < end; e++ {
		if e%cancelEvery == 0 && ctx.Err() != nil {
			return b.Table
		}
		b.addRecord(e)
	}
	b.text = b.arena.String()
	b.count(ctx)
	return b.Table
}

// reserve sizes the arrays for one item a statement, which spares copying them as they grow.
func (b *builder) reserve() {
	items, values := 0, 0
	for e := range b.All(owl.Individual) {
		values += len(b.Names(e))
		for _, f := range b.Facts(e) {
			if f.Object == owl.None {
				values++
			} else {
				items++
			}
		}
		items += len(b.Types(e)) + min(len(b.Incoming(e)), maxRun)
	}
	b.items = make([]Item, 0, items+values+maxRun)
	b.ends, b.hashes, b.kinds = slices.Grow(b.ends, values), slices.Grow(b.hashes, values), slices.Grow(b.kinds, values)
}

// language returns the language of a name without its region.
func language(o *owl.Ontology, n owl.Name) string {
	tag, _, _ := strings.Cut(o.Language(n.Value), "-")
	return tag
}

func languagesOf(o *owl.Ontology) map[string]bool {
	languages := map[string]bool{}
	for e := range o.All(owl.Individual) {
		for _, name := range o.Names(e) {
			languages[language(o, name)] = true
		}
	}
	return languages
}

// arePeers reports whether two individuals are in the same classes, as a record and the
// next one in a chain are, and a record and its part are not.
func arePeers(o *owl.Ontology, a, b owl.ID) bool {
	return len(o.Types(a)) > 0 && slices.Equal(o.Types(a), o.Types(b))
}

func owningProperties(o *owl.Ontology) map[owl.ID]bool {
	owned, all := make([]int, o.Len()-o.Count(owl.Individual)), make([]int, o.Len()-o.Count(owl.Individual))
	for e := range o.All(owl.Individual) {
		for _, link := range o.Incoming(e) {
			all[link.Property]++
			if len(o.Incoming(e)) == 1 && !arePeers(o, link.Entity, e) {
				owned[link.Property]++
			}
		}
	}
	owning := map[owl.ID]bool{}
	for p := range o.All(owl.ObjectProperty) {
		owning[p] = float64(owned[p]) >= ownedShare*float64(all[p])
	}
	return owning
}

func (b *builder) addRecord(e owl.ID) {
	from := len(b.items)
	// Translations that the other input lacks would only drown the names that it can match.
	isShared := func(n owl.Name) bool { return b.languages[language(b.Ontology, n)] }
	choosy := slices.ContainsFunc(b.Names(e), isShared)
	for _, name := range b.Names(e) {
		if !choosy || isShared(name) || b.Language(name.Value) == "" {
			b.addName(b.Text(name.Value), b.literal(name.Value))
		}
	}
	b.addName(b.LocalName(e), b.localName(e))
	for _, class := range b.Types(e) {
		b.add(fieldKey{Type, NoField, rdf.RDFType}, class, b.nameOf(class))
	}
	b.addValues(e, e, NoField, 0)
	for links := b.Incoming(e); len(links) > 0; {
		n := leading(links, func(l owl.Link) owl.ID { return l.Property })
		for i := 0; i < n && n <= maxRun; i++ {
			b.add(fieldKey{Backlink, NoField, b.Term(links[i].Property)}, links[i].Entity, b.nameOf(links[i].Entity))
		}
		links = links[n:]
	}
	b.finishRecord(from)
}

// addName adds a name, and also what is left of it without a qualifier in brackets.
func (b *builder) addName(written string, value int32) {
	key := fieldKey{Name, NoField, rdf.RDFSLabel}
	b.add(key, owl.None, value)
	if bracket := strings.LastIndexByte(written, '('); value != 0 && bracket > 0 && strings.HasSuffix(written, ")") {
		b.add(key, owl.None, b.store(literal.Parse(written[:bracket])))
	}
}

// leading returns how many elements at the start of a list have the same property.
func leading[T any](list []T, property func(T) owl.ID) int {
	n := 1
	for n < len(list) && property(list[n]) == property(list[0]) {
		n++
	}
	return n
}

// addValues adds the literals and links of a node: the record's own individual, or a
// part of it that the parent field leads to.
func (b *builder) addValues(root, node owl.ID, parent FieldID, depth int) {
	g, names := b.Graph(), b.Names(node)
	for _, t := range g.About(b.Term(node)) {
		isName := func(n owl.Name) bool { return n.Value == t.O }
		switch key := (fieldKey{Data, parent, t.P}); {
		case g.Kind(t.O) == rdf.Literal && len(names) <= maxRun && !slices.ContainsFunc(names, isName):
			b.add(key, owl.None, b.literal(t.O))
		case g.Kind(t.O) == rdf.IRI && t.P != rdf.RDFType && t.P != rdf.OWLDifferentFrom && b.Entity(t.P, owl.ObjectProperty) == owl.None:
			b.add(key, owl.None, b.store(literal.IRI(g.Text(t.O)))) // such as a page that it is the topic of
		}
	}
	for facts := b.Facts(node); len(facts) > 0; {
		n := leading(facts, func(f owl.Fact) owl.ID { return f.Property })
		for _, f := range facts[:n] {
			if f.Object == owl.None || f.Object == root || n > maxRun {
				continue
			}
			key := fieldKey{Link, parent, b.Term(f.Property)}
			if n > maxFolded || depth == maxDepth || !b.isOwned(f.Object) || b.isEmpty(root) {
				b.add(key, f.Object, b.nameOf(f.Object))
				if b.IsMention(f.Object) {
					b.Fields[b.field(key)].Mentions = true
				}
				continue
			}
			field := b.field(key)
			b.Fields[field].Folded = true
			if !b.isOwned(root) {
				b.parts[f.Object-b.first] = true
			}
			if depth == 0 {
				b.add(key, f.Object, 0)
			}
			b.addValues(root, f.Object, field, depth+1)
		}
		facts = facts[n:]
	}
}

// isEmpty reports whether an individual has no class, name or literal. With a part folded
// into it, it would only be a second copy of that part.
func (b *builder) isEmpty(e owl.ID) bool {
	return len(b.Types(e))+len(b.Names(e)) == 0 && !slices.ContainsFunc(b.Facts(e), func(f owl.Fact) bool { return f.Object == owl.None })
}

// isOwned reports whether e is a nameless node that belongs to the one individual that links to it.
func (b *builder) isOwned(e owl.ID) bool {
	links := b.Incoming(e)
	return len(links) == 1 && b.owning[links[0].Property] && len(b.Facts(e)) > 0 && len(b.Names(e)) == 0 && b.localName(e) == 0
}

func (b *builder) field(key fieldKey) FieldID {
	f, ok := b.fields[key]
	if !ok {
		f = FieldID(len(b.Fields))
		b.fields[key] = f
		b.Fields = append(b.Fields, Field{Kind: key.kind, Parent: key.parent, Predicate: key.predicate})
	}
	return f
}

func (b *builder) add(key fieldKey, entity owl.ID, value int32) {
	if entity != owl.None || value != 0 {
		b.items = append(b.items, Item{Field: b.field(key), Entity: entity, value: value})
	}
}

// finishRecord sorts the last record, and drops its repeats and its overlong runs.
func (b *builder) finishRecord(from int) {
	compare := func(x, y Item) int {
		if x.Field != y.Field {
			return cmp.Compare(x.Field, y.Field)
		}
		return cmp.Or(cmp.Compare(b.Hash(x), b.Hash(y)), cmp.Compare(x.Entity, y.Entity))
	}
	record := b.items[from:]
	slices.SortFunc(record, compare)
	record = slices.CompactFunc(record, func(x, y Item) bool { return compare(x, y) == 0 })
	b.items = b.items[:from]
	for run := range Runs(record) {
		if len(run) <= maxRun {
			b.items = append(b.items, run...)
		}
	}
	b.start = append(b.start, len(b.items))
}

// nameOf returns the value by which a link to an entity can be compared with a
// literal: its label, its local name or its only value.
func (b *builder) nameOf(e owl.ID) int32 {
	if names := b.Names(e); len(names) > 0 {
		return b.literal(names[0].Value)
	}
	if facts := b.Facts(e); len(facts) == 1 && facts[0].Object == owl.None {
		return b.literal(facts[0].Value)
	}
	return b.localName(e)
}

func (b *builder) literal(l owl.Literal) int32 {
	if b.values[l] == 0 {
		b.values[l] = 1 + b.store(literal.Parse(b.Text(l)))
	}
	return b.values[l] - 1
}

func (b *builder) localName(e owl.ID) int32 {
	t := b.Term(e)
	if b.values[t] == 0 {
		b.values[t] = 1
		if name := b.LocalName(e); !b.Graph().IsRow(t) && b.identifiers.meaningful(name) {
			b.values[t] += b.store(literal.Parse(withoutPrefix(name)))
		}
	}
	return b.values[t] - 1
}

func (b *builder) store(v literal.Value) int32 {
	if v.Kind == literal.Empty {
		return 0
	}
	b.arena.WriteString(v.Text)
	b.ends, b.hashes, b.kinds = append(b.ends, b.arena.Len()), append(b.hashes, v.Hash), append(b.kinds, v.Kind)
	return int32(len(b.ends) - 1)
}
