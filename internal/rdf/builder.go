package rdf

import (
	"hash/maphash"
	"strings"
	"unsafe"
)

const (
	firstChunkSize = 16 << 10
	maxChunkSize   = 4 << 20
	firstSlotCount = 1 << 10
)

// Builder interns terms and collects triples. Methods that take bytes copy them,
// so a reader may pass slices of its buffer. It is not safe for concurrent use.
type Builder struct {
	table
	triples    []Triple
	prefixes   map[string]string
	languageID map[string]uint32
	seed       maphash.Seed
	// slots is an open-addressing table: a hash in the high half of each entry,
	// a term in the low half.
	slots []uint64
	used  int
	// budget is what is left of the cost that Allow allowed, if limited.
	budget             int64
	limited, exhausted bool
}

// NewBuilder returns a Builder that holds the built-in terms and no triples.
func NewBuilder() *Builder {
	b := &Builder{
		prefixes:   map[string]string{},
		languageID: map[string]uint32{},
		seed:       maphash.MakeSeed(),
		slots:      make([]uint64, firstSlotCount),
	}
	b.terms = append(b.terms, term{})
	b.chunks = append(b.chunks, make([]byte, 0, firstChunkSize))
	for _, iri := range builtinIRIs[1:] {
		b.IRI(iri)
	}
	return b
}

// IRI interns an absolute IRI.
func (b *Builder) IRI(iri string) Term { return b.intern(iri, term{kind: IRI}) }

// IRIBytes is IRI for bytes.
func (b *Builder) IRIBytes(iri []byte) Term { return b.IRI(view(iri)) }

// Blank returns a new blank node. Readers map their documents' labels to these.
func (b *Builder) Blank() Term {
	b.terms = append(b.terms, term{kind: Blank})
	return Term(len(b.terms) - 1)
}

// Literal interns a typed literal; a plain one has the datatype XSDString.
func (b *Builder) Literal(text string, datatype Term) Term {
	return b.intern(text, term{kind: Literal, tag: uint32(datatype)})
}

// LiteralBytes is Literal for bytes.
func (b *Builder) LiteralBytes(text []byte, datatype Term) Term {
	return b.Literal(view(text), datatype)
}

// Tagged interns a literal in a language, or a plain one if language is empty.
func (b *Builder) Tagged(text, language string) Term {
	if language == "" {
		return b.Literal(text, XSDString)
	}
	language = strings.ToLower(language)
	id, ok := b.languageID[language]
	if !ok {
		id, language = uint32(len(b.languages)), strings.Clone(language)
		b.languages = append(b.languages, language)
		b.languageID[language] = id
	}
	return b.intern(text, term{kind: Literal, tag: id, tagged: true})
}

// TaggedBytes is Tagged for bytes.
func (b *Builder) TaggedBytes(text []byte, language string) Term {
	return b.Tagged(view(text), language)
}

// Add records a triple. Repeats are dropped when the graph is made.
func (b *Builder) Add(s, p, o Term) { b.triples = append(b.triples, Triple{s, p, o}) }

// List records an RDF list of the members and returns its head.
func (b *Builder) List(members []Term) Term {
	head := RDFNil
	for i := len(members) - 1; i >= 0; i-- {
		cell := b.Blank()
		b.Add(cell, RDFFirst, members[i])
		b.Add(cell, RDFRest, head)
		head = cell
	}
	return head
}

// Copier returns a function that gives the Builder's term for a term of g.
func (b *Builder) Copier(g *Graph) func(Term) Term {
	copies := make([]Term, g.Terms())
	return func(x Term) Term {
		switch {
		case copies[x] != None:
		case g.Kind(x) == IRI:
			copies[x] = b.IRI(g.Text(x))
		case g.Kind(x) == Blank:
			copies[x] = b.Blank()
		case g.Language(x) != "":
			copies[x] = b.Tagged(g.Text(x), g.Language(x))
		default:
			copies[x] = b.Literal(g.Text(x), b.IRI(g.Text(g.Datatype(x))))
		}
		return copies[x]
	}
}

// Triples returns the triples added so far, in that order.
func (b *Builder) Triples() []Triple { return b.triples }

// Prefix records a namespace abbreviation for writers; the first one for a name stays.
func (b *Builder) Prefix(name, iri string) {
	if _, ok := b.prefixes[name]; !ok {
		b.prefixes[strings.Clone(name)] = strings.Clone(iri)
	}
}

func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// search returns a term or None, its hash, and the slot where it is or belongs.
func (b *Builder) search(text string, e term) (x Term, hash, i uint32) {
	hash = uint32(maphash.String(b.seed, text)) + e.tag*0x9E3779B1
	mask := uint32(len(b.slots) - 1)
	for i = hash & mask; b.slots[i] != 0; i = (i + 1) & mask {
		if uint32(b.slots[i]>>32) != hash {
			continue
		}
		x := Term(b.slots[i])
		if old := &b.terms[x]; old.kind == e.kind && old.tag == e.tag && old.tagged == e.tagged && b.Text(x) == text {
			return x, hash, i
		}
	}
	return None, hash, i
}

func (b *Builder) intern(text string, e term) Term {
	text = b.charge(text)
	x, hash, i := b.search(text, e)
	if x != None {
		return x
	}
	b.budget -= storeCost * int64(len(text))
	e.chunk, e.offset = b.store(text)
	e.length = uint32(len(text))
	x = Term(len(b.terms))
	b.terms = append(b.terms, e)
	b.slots[i] = uint64(hash)<<32 | uint64(x)
	if b.used++; b.used*2 > len(b.slots) {
		b.grow()
	}
	return x
}

func (b *Builder) grow() {
	old := b.slots
	b.slots = make([]uint64, 2*len(old))
	mask := uint32(len(b.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := uint32(slot>>32) & mask
		for b.slots[i] != 0 {
			i = (i + 1) & mask
		}
		b.slots[i] = slot
	}
}
