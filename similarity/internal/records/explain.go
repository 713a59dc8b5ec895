package records

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// Inference names the equalities that a pair implies.
	Inference = "inference"
	// Rivals names the other pairs of its records.
	Rivals = evidence.RivalsSource
	// maxFields is how many fields are put in words, the weightiest first.
	maxFields = 6
	// maxShown is how many characters of a value are shown.
	maxShown = 60
	// slight is a weight that is not worth a line of its own.
	slight = 0.01
)

// Explain lists the terms of the basis that gives a pair most of its odds. What the other
// bases add goes to the first term.
func (r *Scorer) Explain(p owl.Pair, _ *evidence.Matches) []evidence.Evidence {
	prior, ok := r.Prior(p)
	switch {
	case ok && r.onlyJoins(p):
		return []evidence.Evidence{{Source: Links, Weight: -evidence.Certain, Detail: "these nodes only join other things"}}
	case !ok || !r.admits(p):
		return nil
	}
	c := r.find(p)
	if c == nil {
		c = r.outsider(p)
	}
	w := r.comparer()
	defer r.comparers.Put(w)
	var outcomes []outcome
	var items [][2]profile.Item
	r.fields.compare(w, p, func(o outcome, values [2]profile.Item) { outcomes, items = append(outcomes, o), append(items, values) })
	odds := r.odds(c, outcomes)
	b := basis(slices.Index(odds[:], slices.Max(odds[:])))
	terms := slices.Concat(r.explainFields(b, outcomes, items), r.explainLinks(b, p), r.explainRivals(c))
	first := r.explainBasis(b, c, outcomes, items)
	first.Weight = float64(c.odds) - prior
	terms = slices.DeleteFunc(terms, func(t evidence.Evidence) bool { return math.Abs(t.Weight) < slight })
	for _, t := range terms {
		first.Weight -= t.Weight
	}
	return append([]evidence.Evidence{first}, terms...)
}

func (r *Scorer) explainBasis(b basis, c *candidate, outcomes []outcome, items [][2]profile.Item) evidence.Evidence {
	switch b {
	case byKey:
		i := slices.Index(outcomes, slices.MaxFunc(outcomes, func(x, y outcome) int { return cmp.Compare(r.fields.weights[x].key, r.fields.weights[y].key) }))
		return evidence.Evidence{Source: r.sourceOf(items[i]), Detail: r.describe(outcomes[i], items[i])}
	case byLinks:
		return evidence.Evidence{Source: Inference, Detail: "links can single out a pair whatever its text"}
	case byDeclared:
		key := r.heldKey(c.pair, outcomes)
		var names []string
		for _, predicate := range key.predicates {
			names = append(names, owl.LocalName(r.tables[key.side].Graph().Text(predicate)))
		}
		return evidence.Evidence{Source: Inference, Detail: "they agree on a declared key: " + strings.Join(names, ", ")}
	default:
		source, t := Values, r.tables[owl.Left]
		if f := t.Principal(c.pair[owl.Left]); f != profile.NoField {
			source = switchOf(t.Fields[f].Kind)
		}
		return evidence.Evidence{Source: source, Detail: fmt.Sprintf("their words and codes have a cosine of %.2f", c.cosine)}
	}
}

func (r *Scorer) sourceOf(items [2]profile.Item) string {
	return switchOf(r.tables[owl.Left].Fields[items[owl.Left].Field].Kind)
}

func (r *Scorer) explainFields(b basis, outcomes []outcome, items [][2]profile.Item) (terms []evidence.Evidence) {
	for i, o := range outcomes {
		terms = append(terms, evidence.Evidence{Source: r.sourceOf(items[i]), Weight: b.fieldWeight(r.fields.weights[o]), Detail: r.describe(o, items[i])})
	}
	slices.SortStableFunc(terms, func(x, y evidence.Evidence) int { return cmp.Compare(math.Abs(y.Weight), math.Abs(x.Weight)) })
	if len(terms) <= maxFields+1 {
		return terms
	}
	rest := evidence.Evidence{Source: Values, Detail: fmt.Sprintf("%d more fields", len(terms)-maxFields)}
	for _, t := range terms[maxFields:] {
		rest.Weight += t.Weight
	}
	return append(terms[:maxFields], rest)
}

func (r *Scorer) describe(o outcome, items [2]profile.Item) string {
	var fields, values [2]string
	for s, it := range items {
		fields[s], values[s] = r.tables[s].Describe(it.Field), fmt.Sprintf("%.*q", maxShown, r.tables[s].Value(it).String())
	}
	verb := [levels]string{
		unique: "equal and unique", rare: "equal and rare", equal: "equal", variant: "nearly equal", extended: "equal but for an addition",
		substituted: "alike but for a substitution", renumbered: "alike but for numbers", conflicting: "in conflict over a number or sign",
		partial: "partly equal", different: "different",
	}[o.level()]
	return r.both(fields) + " " + verb + ": " + r.both(values)
}

func (r *Scorer) explainLinks(b basis, p owl.Pair) (terms []evidence.Evidence) {
	steps, _ := r.links.infer(nil, p)
	for _, x := range steps {
		var roles, ends [2]string
		for s, it := range x.ends {
			if it.Entity != owl.None {
				roles[s], ends[s] = r.tables[s].Describe(it.Field), fmt.Sprintf("%.*s", maxShown, r.tables[s].Label(it.Entity))
			}
		}
		detail := fmt.Sprintf("by %s it implies a link to %s, which only one of them has", roles[x.side], ends[x.side])
		if x.weight > 0 {
			if r.problem.Swapped {
				slices.Reverse(ends[:])
			}
			detail = fmt.Sprintf("by %s it implies %s = %s, which holds", r.both(roles), ends[0], ends[1])
		}
		if x.links > 1 {
			detail += fmt.Sprintf("; and %d more", x.links-1)
		}
		terms = append(terms, evidence.Evidence{Source: Inference, Weight: b.linkWeight(x.weight), Detail: detail})
	}
	return terms
}

func (r *Scorer) explainRivals(c *candidate) []evidence.Evidence {
	term := evidence.Evidence{Source: Rivals, Weight: float64(c.odds - c.score), Detail: "other records compete for them"}
	if c.grouped {
		term.Source, term.Detail = Duplicates, "the other links of their duplicates decide"
		return []evidence.Evidence{term}
	}
	best := float32(-maxScore)
	for s := range owl.Side(2) {
		for _, i := range r.of(s, c.pair[s]) {
			if rival := &r.pairs[i]; rival.pair != c.pair && rival.odds > best {
				best = rival.odds
				term.Detail = fmt.Sprintf("%.*s competes for one of them", maxShown, r.tables[s.Other()].Label(rival.pair[s.Other()]))
			}
		}
	}
	return []evidence.Evidence{term}
}

// both joins the texts of the two sides in the user's order, or gives one if they are equal.
func (r *Scorer) both(texts [2]string) string {
	if r.problem.Swapped {
		slices.Reverse(texts[:])
	}
	if texts[0] == texts[1] {
		return texts[0]
	}
	return texts[0] + " and " + texts[1]
}
