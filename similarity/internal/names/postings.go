package names

import "github.com/iliads/iliads/internal/owl"

// posting is a name in the list of one of its terms. It repeats what a search asks of
// the name, because in a large ontology each look elsewhere misses the cache.
type posting struct {
	name   int32
	entity owl.ID
	// weight is that of all the name's terms.
	weight float32
}

// postings lists the names of one side that hold each term. A term that is too common to
// search has a count, but no postings.
type postings struct {
	lists []list
	all   []posting
}

// list says how many names hold a term, and where their postings end.
type list struct{ count, end uint32 }

func (p *postings) of(l list) []posting { return p.all[l.end-l.count : l.end] }

func (x *Index) postingsOf(o *side) *postings {
	p := &postings{lists: make([]list, len(x.terms))}
	for _, t := range o.tokens {
		p.lists[t].count++
	}
	weights, total := make([]float32, len(x.terms)), uint32(0)
	for t := range p.lists {
		if p.lists[t].end, weights[t] = total, x.terms[t].weight; p.lists[t].count <= searchBudget {
			total += p.lists[t].count
		}
	}
	p.all = make([]posting, total)
	for i := range o.names {
		entry, terms := posting{name: int32(i), entity: o.names[i].entity}, o.termsOf(&o.names[i])
		for _, t := range terms {
			entry.weight += weights[t]
		}
		for _, t := range terms {
			if l := &p.lists[t]; l.count <= searchBudget {
				p.all[l.end] = entry
				l.end++
			}
		}
	}
	return p
}

// tallyBits gives a tally several slots for each name within searchBudget.
const tallyBits = 11

// tally adds up what one query shares with each name that it meets.
type tally struct {
	// slots is an open-addressing table of places in met, counted from 1.
	slots [1 << tallyBits]uint16
	met   []meeting
}

type meeting struct {
	posting
	shared float32
}

func (t *tally) reset() {
	clear(t.slots[:])
	t.met = t.met[:0]
}

func (t *tally) add(p posting, weight float32) {
	at := uint64(p.name) * scatter >> (64 - tallyBits)
	for ; t.slots[at] != 0; at = (at + 1) % (1 << tallyBits) {
		if m := &t.met[t.slots[at]-1]; m.name == p.name {
			m.shared += weight
			return
		}
	}
	t.met = append(t.met, meeting{p, weight})
	t.slots[at] = uint16(len(t.met))
}
