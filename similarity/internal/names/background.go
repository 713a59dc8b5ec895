package names

import (
	"context"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

// maxLenders is how many background entities may share a key that still identifies.
const maxLenders = 3

// identifier hashes an IRI or a CURIE so that the usual spellings of one identifier
// agree: "GO:0001" and "http://purl.obolibrary.org/obo/GO_0001".
func identifier(id string) uint64 {
	id = strings.TrimSpace(id)
	if local := owl.LocalName(id); strings.Contains(id, "/obo/") || strings.Contains(id, "identifiers.org/") {
		id = strings.Replace(local, "_", ":", 1)
	}
	return xxhash.Sum64String(strings.ToLower(id))
}

// referencesOf returns the identifiers that an entity refers to.
func referencesOf(o *owl.Ontology, e owl.ID) []uint64 {
	var ids []uint64
	for _, r := range o.References(e) {
		if id := o.Text(r.Value); strings.Contains(id, ":") { // a bare number identifies nothing
			ids = append(ids, identifier(id))
		}
	}
	return ids
}

// readIdentifiers records what the entities refer to, and which retired ones they replace.
func (s *side) readIdentifiers(third backgroundIndex) {
	s.identifiers, s.former = map[owl.ID][]uint64{}, map[owl.ID][]uint64{}
	for e := range owl.ID(s.Size()) {
		if !s.Is(e, owl.Deprecated) {
			s.noteIdentifiers(e, third)
		}
	}
	for e, retired := range s.FormerIdentifiers() {
		s.former[e] = append(s.former[e], identifier(retired))
	}
}

// noteIdentifiers records what an entity refers to, itself or through the background.
func (s *side) noteIdentifiers(e owl.ID, third backgroundIndex) {
	ids := referencesOf(s.Ontology, e)
	if len(third) > 0 {
		for _, l := range third.lenders(append(slices.Clone(ids), identifier(s.IRI(e)))) {
			ids = append(append(ids, identifier(l.IRI(l.entity))), referencesOf(l.Ontology, l.entity)...)
			for _, same := range l.Equivalents(l.entity) {
				ids = append(ids, identifier(l.IRI(same)))
			}
		}
	}
	if slices.Sort(ids); len(ids) > 0 {
		s.identifiers[e] = slices.Compact(ids)
	}
}

// backgroundIndex finds the entities of the background ontologies by identifier and by name.
type backgroundIndex map[uint64][]lender

type lender struct {
	*owl.Ontology
	entity owl.ID
}

func indexBackground(ctx context.Context, ontologies []*owl.Ontology) backgroundIndex {
	b := backgroundIndex{}
	for _, o := range ontologies {
		for e := owl.ID(0); int(e) < o.Len()-o.Count(owl.Individual) && !stopped(ctx, e); e++ {
			for _, key := range keysOf(o, e) {
				if l := (lender{o, e}); !o.Is(e, owl.Deprecated) && len(b[key]) <= maxLenders && !slices.Contains(b[key], l) {
					b[key] = append(b[key], l)
				}
			}
		}
	}
	return b
}

// keysOf returns an entity's identifiers and its exact names.
func keysOf(o *owl.Ontology, e owl.ID) []uint64 {
	keys := append(referencesOf(o, e), identifier(o.IRI(e)))
	for _, written := range exactNames(o, e) {
		keys = append(keys, xxhash.Sum64String(text.Normalize(written)))
	}
	return keys
}

func exactNames(o *owl.Ontology, e owl.ID) []string {
	var names []string
	for _, n := range o.Names(e) {
		if n.Source <= owl.RelatedSynonym {
			names = append(names, o.Text(n.Value))
		}
	}
	if local := o.LocalName(e); len(names) == 0 && !strings.ContainsAny(local, "0123456789") {
		names = append(names, local)
	}
	return names
}

func (b backgroundIndex) lenders(keys []uint64) []lender {
	var found []lender
	for _, key := range keys {
		for _, l := range b[key] {
			if len(b[key]) <= maxLenders && !slices.Contains(found, l) {
				found = append(found, l)
			}
		}
	}
	return found
}

// lend gives an entity the names of the background entities that it is.
func (b backgroundIndex) lend(d *draft, o *owl.Ontology, e owl.ID) {
	if len(b) == 0 {
		return
	}
	for _, l := range b.lenders(keysOf(o, e)) {
		same := slices.Concat([]owl.ID{l.entity}, l.Equivalents(l.entity))
		for _, r := range l.References(l.entity) {
			same = append(same, l.Lookup(l.Text(r.Value))...)
		}
		for _, other := range same {
			for _, written := range exactNames(l.Ontology, other) {
				d.add(wording{entity: e, origin: background}, written)
			}
		}
	}
}

// replaces reports whether one entity is the stated successor of the other.
func (x *Index) replaces(p owl.Pair) bool {
	for s := range owl.Side(2) {
		if former := x.sides[s].former[p[s]]; len(former) > 0 && slices.Contains(former, identifier(x.sides[s.Other()].IRI(p[s.Other()]))) {
			return true
		}
	}
	return false
}

// refers reports whether two entities name one outside identifier, or one the other.
func (x *Index) refers(p owl.Pair) bool {
	left, right := x.sides[owl.Left].identifiers[p[owl.Left]], x.sides[owl.Right].identifiers[p[owl.Right]]
	has := func(ids []uint64, id uint64) bool { _, found := slices.BinarySearch(ids, id); return found }
	return len(left) > 0 && has(left, identifier(x.sides[owl.Right].IRI(p[owl.Right]))) ||
		len(right) > 0 && has(right, identifier(x.sides[owl.Left].IRI(p[owl.Left]))) ||
		slices.ContainsFunc(left, func(id uint64) bool { return has(right, id) })
}
