package review

import (
	"fmt"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

// maxMoves bounds the work on an entity with very many values.
const maxMoves = 64

// lead is a pair that a confirmed pair brings up, by one of the two rules in
// section V of the paper.
type lead struct {
	from, pair owl.Pair
	// property says that the pair is reached through matched properties. If not,
	// it is two properties that lead to one value.
	property bool
	// strength is 1 when the rule leaves no choice, and falls with the number of choices.
	strength float64
}

// weight is what a lead adds to the log-odds of its pair when the queue is ordered. One that
// leaves no choice makes an even chance of a pair that has no evidence at all.
func (l lead) weight() float64 {
	if l.strength == 0 {
		return 0
	}
	return max(0, math.Log(l.strength)-evidence.DefaultPrior)
}

// move is one way out of an entity: a property, and an entity or a literal's text.
type move struct {
	property, entity owl.ID
	value            string
}

// moves returns an individual's facts, or a class's restrictions and the properties
// of which it is the domain.
func moves(o *owl.Ontology, e owl.ID) []move {
	var out []move
	for _, f := range first(o.Facts(e), maxMoves) {
		if f.Object != owl.None {
			out = append(out, move{property: f.Property, entity: f.Object})
		} else if value := text.Normalize(o.Text(f.Value)); value != "" {
			out = append(out, move{f.Property, owl.None, value})
		}
	}
	links := slices.Clone(first(o.Links(e), maxMoves))
	for _, p := range first(o.DomainOf(e), maxMoves) {
		for _, c := range o.Ranges(p) {
			links = append(links, owl.Link{Property: p, Entity: c})
		}
	}
	for _, l := range links {
		if s := (move{property: l.Property, entity: l.Entity}); l.Property != owl.None && l.Entity != owl.None && !slices.Contains(out, s) {
			out = append(out, s)
		}
	}
	return first(out, maxMoves)
}

// leadsOf returns the properties that lead from a confirmed pair to a shared value,
// and the values that it reaches through a shared property.
func (r *round) leadsOf(from owl.Pair) []lead {
	var leads []lead
	rights := moves(r.sides[owl.Right], from[owl.Right])
	for _, a := range moves(r.sides[owl.Left], from[owl.Left]) {
		for _, b := range rights {
			properties, values := owl.Pair{a.property, b.property}, owl.Pair{a.entity, b.entity}
			entities := a.entity != owl.None && b.entity != owl.None
			sameValue := a.value != "" && a.value == b.value || entities && r.matches.Has(values)
			switch sameProperty := r.matches.Has(properties); {
			case sameValue:
				leads = append(leads, lead{from: from, pair: properties})
			case sameProperty && entities:
				leads = append(leads, lead{from: from, pair: values, property: true})
			}
		}
	}
	leads = slices.DeleteFunc(leads, func(l lead) bool { return !r.offerable(l.pair) || r.decided.of(l.pair) != "" })
	choices := [2]map[owl.ID]int{{}, {}}
	for _, l := range leads {
		choices[owl.Left][l.pair[owl.Left]]++
		choices[owl.Right][l.pair[owl.Right]]++
	}
	for i, l := range leads {
		leads[i].strength = 1 / float64(max(choices[owl.Left][l.pair[owl.Left]], choices[owl.Right][l.pair[owl.Right]]))
	}
	return leads
}

// findLeads keeps the strongest lead to each pair, the latest among equals.
func (r *round) findLeads() {
	r.leads, r.led = map[owl.Pair]lead{}, [2]map[owl.ID][]owl.Pair{{}, {}}
	for _, b := range r.decided.confirmed {
		if b.Relation != owl.Equivalent {
			continue
		}
		for _, l := range r.leadsOf(b.Pair) {
			known, ok := r.leads[l.pair]
			if l.strength >= known.strength {
				r.leads[l.pair] = l
			}
			if !ok {
				for s, e := range l.pair {
					r.led[s][e] = append(r.led[s][e], l.pair)
				}
			}
		}
	}
}

func (p *problem) explainLead(l lead) string {
	from := p.catalogues[owl.Left].Name(l.from[owl.Left]) + " = " + p.catalogues[owl.Right].Name(l.from[owl.Right])
	if l.property {
		return fmt.Sprintf("the confirmed pair %s leads to these two through the same property", from)
	}
	return fmt.Sprintf("both lead from the confirmed pair %s to the same value", from)
}
