// Package prose writes axioms as English sentences over labels. Class expressions
// follow the Manchester syntax, as ontology editors show them.
package prose

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
)

// maxStatements is the longest argument that is written in full.
const maxStatements = 200

// Entity is an entity of one of two ontologies.
type Entity struct {
	Side owl.Side
	ID   owl.ID
}

// Statement is a bridge, or else an axiom of one side.
type Statement struct {
	Bridge *owl.Bridge
	Side   owl.Side
	Axiom  owl.Axiom
}

// Writer names entities by their labels, behind the name of their ontology if there
// are two.
type Writer struct {
	// Bridges have the ids of the inputs, and all else those of the sides.
	inputs, sides [2]*owl.Ontology
	prefixes      [2]string
	// mentioned holds the IRIs written in the present sentence; cited, in any.
	mentioned []string
	cited     map[string]bool
	// room is how many more operands the present sentence may spell out.
	room int
}

// NewWriter returns a Writer for two ontologies and their logical views. The right one may be nil.
func NewWriter(inputs, sides [2]*owl.Ontology) *Writer {
	w := &Writer{inputs: inputs, sides: sides, cited: map[string]bool{}}
	if sides[owl.Right] != nil {
		w.prefixes = prefixes(sides[owl.Left], sides[owl.Right])
	}
	return w
}

// prefixes tells two ontologies apart by their files, their folders or their IRIs.
func prefixes(left, right *owl.Ontology) [2]string {
	stem := func(name string) string {
		name, _, _ = strings.Cut(path.Base(filepath.ToSlash(name)), ".")
		return name
	}
	for _, name := range []func(*owl.Ontology) string{
		func(o *owl.Ontology) string { return stem(o.Location()) },
		func(o *owl.Ontology) string { return stem(filepath.Dir(o.Location())) },
		func(o *owl.Ontology) string { return stem(owl.LocalName(o.OntologyIRI())) },
	} {
		if l, r := name(left), name(right); l != r && l != "" && r != "" {
			return [2]string{l + ":", r + ":"}
		}
	}
	return [2]string{"one:", "other:"}
}

// Name returns an entity's label, in quotes if it has spaces.
func (w *Writer) Name(e Entity) string {
	w.mentioned = append(w.mentioned, w.key(e))
	w.cited[w.key(e)] = true
	label := w.sides[e.Side].Label(e.ID)
	if strings.ContainsAny(label, " \t\n") {
		label = "'" + strings.Join(strings.Fields(label), " ") + "'"
	}
	return w.prefixes[e.Side] + label
}

// key is the same for an entity that both sides have.
func (w *Writer) key(e Entity) string {
	if iri := w.sides[e.Side].IRI(e.ID); iri != "" {
		return iri
	}
	return fmt.Sprint(e)
}

// Pair writes a bridge as an alignment does, with =, < or >.
func (w *Writer) Pair(b owl.Bridge) string {
	sign := [...]string{owl.Equivalent: " = ", owl.Narrower: " < ", owl.Broader: " > "}[b.Relation]
	name := func(s owl.Side) string { return w.Name(Entity{s, w.sides[s].Counterpart(w.inputs[s], b.Pair[s])}) }
	return name(owl.Left) + sign + name(owl.Right)
}

type sentence struct {
	text     string
	mentions []string
}

// Argument writes the statements so that each, as far as possible, picks up the entity
// that was introduced last, starting from the topic.
func (w *Writer) Argument(topic Entity, statements []Statement) []string {
	omitted := max(0, len(statements)-maxStatements)
	statements = statements[omitted:]
	var trail []string
	if int(topic.ID) < w.sides[topic.Side].Len() {
		trail = append(trail, w.key(topic))
		w.cited[trail[0]] = true
	}
	open := make([]sentence, len(statements))
	for range 2 { // the first pass learns which members of long lists matter
		for i, s := range statements {
			w.mentioned, w.room = nil, maxOperands
			open[i].text = w.statement(s)
			open[i].mentions = w.mentioned
		}
	}
	var lines []string
	for len(open) > 0 {
		next := follower(open, trail)
		lines, trail = append(lines, open[next].text), append(trail, open[next].mentions...)
		open = slices.Delete(open, next, next+1)
	}
	if omitted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more axioms", omitted))
	}
	return lines
}

// follower returns a sentence that mentions the latest possible entity of the trail.
func follower(open []sentence, trail []string) int {
	for _, key := range slices.Backward(trail) {
		if i := slices.IndexFunc(open, func(s sentence) bool { return slices.Contains(s.mentions, key) }); i >= 0 {
			return i
		}
	}
	return 0
}
