package rdf

import "strings"

// storeCost is how many times dearer it is to keep a byte than to look it up.
const storeCost = 10

// Allow limits the text that readers may intern, and may be called again to allow more. A byte
// that is looked up costs 1, and one that is new costs [storeCost] more.
func (b *Builder) Allow(cost int64) { b.limited, b.budget = true, b.budget+cost }

// Exhausted reports whether the text has passed what was allowed. Terms are cut short from then on, so
// the Builder is of no more use.
func (b *Builder) Exhausted() bool { return b.exhausted }

// charge returns the text to intern.
func (b *Builder) charge(text string) string {
	if b.budget -= int64(len(text)); b.budget < 0 && b.limited {
		b.exhausted = true
	}
	if b.exhausted {
		return text[:min(len(text), 1)]
	}
	return text
}

// Find returns the term of an IRI that has been interned, or None.
func (b *Builder) Find(iri string) Term {
	x, _, _ := b.search(iri, term{kind: IRI})
	return x
}

// ExpandPrefix returns the IRI of a prefixed name, or else the name.
func (b *Builder) ExpandPrefix(name string) string {
	if prefix, local, ok := strings.Cut(name, ":"); ok && b.prefixes[prefix] != "" && !strings.HasPrefix(local, "//") {
		return b.prefixes[prefix] + local
	}
	return name
}
