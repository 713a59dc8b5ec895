// Package rdftest compares graphs in tests.
package rdftest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/rdf"
)

// rounds is how many steps away a blank node's surroundings count towards its label.
const rounds = 8

// Lines returns a graph's triples as sorted text. A blank node is labelled by its
// surroundings, so graphs that differ only in their labels give the same lines.
func Lines(g *rdf.Graph) []string {
	labels := map[rdf.Term]uint64{}
	spell := func(x rdf.Term) string {
		switch g.Kind(x) {
		case rdf.IRI:
			return "<" + g.Text(x) + ">"
		case rdf.Blank:
			return fmt.Sprintf("_:%x", labels[x])
		default:
			return fmt.Sprintf("%q@%s^^%s", g.Text(x), g.Language(x), g.Text(g.Datatype(x)))
		}
	}
	line := func(t rdf.Triple) string { return strings.Join([]string{spell(t.S), spell(t.P), spell(t.O)}, " ") }
	for range rounds {
		next := map[rdf.Term]uint64{}
		for _, t := range g.Triples() {
			next[t.S] += xxhash.Sum64String("subject " + line(t))
			next[t.O] += xxhash.Sum64String("object " + line(t))
		}
		labels = next
	}
	var lines []string
	for _, t := range g.Triples() {
		lines = append(lines, line(t))
	}
	slices.Sort(lines)
	return lines
}
