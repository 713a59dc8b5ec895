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

// postings lists the names of one side that hold each term. The list of a term that is
// too common to search is empty.
type postings struct {
	start []uint32
	// count is the number of names that hold each term.
	count []uint32
	all   []posting
}

func (p *postings) of(t term) []posting { return p.all[p.start[t]:p.start[t+1]] }

func (x *Index) postingsOf(o *side) *postings {
	p := &postings{start: make([]uint32, len(x.terms)+2), count: make([]uint32, len(x.terms))}
	for _, t := range o.tokens {
		p.count[t]++
	}
	weights := make([]float32, len(x.terms))
	for t, count := range p.count {
		if count > searchBudget {
			count = 0
		}
		p.start[t+2], weights[t] = p.start[t+1]+count, x.terms[t].weight
	}
	p.all = make([]posting, p.start[len(x.terms)+1])
	for i := range o.names {
		entry, terms := posting{name: int32(i), entity: o.names[i].entity}, o.termsOf(&o.names[i])
		for _, t := range terms {
			entry.weight += weights[t]
		}
		for _, t := range terms {
			if p.count[t] <= searchBudget {
				p.all[p.start[t+1]] = entry
				p.start[t+1]++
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
