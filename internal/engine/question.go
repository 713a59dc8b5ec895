package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

// maxMeanings is how many entities one name may stand for in a question.
const maxMeanings = 8

// Question is the entities that a user asked about, on each side. One that names a
// pair has entities on both sides.
type Question struct {
	entities [2][]owl.ID
	pair     bool
}

// Ask finds the entities that one or two names stand for. Two names may come in
// either order.
func Ask(source, target *owl.Ontology, first, second string) (Question, error) {
	q := Question{pair: second != ""}
	if !q.pair {
		second = first
	}
	q.entities = [2][]owl.ID{find(source, first), find(target, second)}
	names := [2]string{first, second}
	if q.pair && (q.entities[owl.Left] == nil || q.entities[owl.Right] == nil) {
		if left, right := find(source, second), find(target, first); left != nil && right != nil {
			q.entities, names = [2][]owl.ID{left, right}, [2]string{second, first}
		}
	}
	if !q.pair && q.entities[owl.Left] == nil && q.entities[owl.Right] == nil {
		return q, fmt.Errorf("neither %s nor %s has an entity named %q%s",
			source.Location(), target.Location(), first, hint(first, source, target))
	}
	for s, o := range [...]*owl.Ontology{source, target} {
		switch found := q.entities[s]; {
		case found == nil && q.pair:
			return q, fmt.Errorf("%s has no entity named %q%s", o.Location(), names[s], hint(names[s], o))
		case len(found) > maxMeanings:
			return q, fmt.Errorf("%s has %d entities named %q: give an IRI, such as %s", o.Location(), len(found), names[s], o.IRI(found[0]))
		}
	}
	return q, nil
}

// find returns the entities that a name fits best: by IRI, then exactly by local
// name or label, then by any name apart from case and punctuation.
func find(o *owl.Ontology, name string) []owl.ID {
	if found := o.Lookup(strings.TrimSuffix(strings.TrimPrefix(name, "<"), ">")); found != nil {
		return found
	}
	for _, p := range o.Graph().Prefixes() {
		if local, ok := strings.CutPrefix(name, p.Name+":"); ok && o.Lookup(p.IRI+local) != nil {
			return o.Lookup(p.IRI + local)
		}
	}
	if found := filter(o, func(e owl.ID) bool { return o.LocalName(e) == name || o.Label(e) == name }); found != nil {
		return found
	}
	words := text.Tokens(name)
	fits := func(other string) bool { return len(words) > 0 && slices.Equal(text.Tokens(other), words) }
	return filter(o, func(e owl.ID) bool {
		return fits(o.LocalName(e)) || slices.ContainsFunc(o.Names(e), func(n owl.Name) bool { return fits(o.Text(n.Value)) })
	})
}

func filter(o *owl.Ontology, keep func(owl.ID) bool) []owl.ID {
	var found []owl.ID
	for e := range owl.ID(o.Len()) {
		if !o.Is(e, owl.Anonymous) && keep(e) {
			found = append(found, e)
		}
	}
	return found
}

// hint suggests the label closest to a name that fits nothing, if one is close.
func hint(name string, ontologies ...*owl.Ontology) string {
	const nearEnough = 0.85
	suggestion, best := "", nearEnough
	name = text.Normalize(name)
	for _, o := range ontologies {
		for e := range owl.ID(o.Len()) {
			if score := text.JaroWinkler(name, text.Normalize(o.Label(e))); score > best {
				suggestion, best = fmt.Sprintf("; did you mean %q?", o.Label(e)), score
			}
		}
	}
	return suggestion
}
