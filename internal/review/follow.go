package review

import (
	"fmt"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

const (
	// maxMoves bounds the work on an entity with very many values.
	maxMoves = 64
	// recentDecisions is how many of the last decisions are searched for rejections.
	recentDecisions = 256
)

// rule is how a decided pair leads to another. The first two are those of section V of the paper.
type rule uint8

const (
	// toOneValue gives two properties that lead from a confirmed pair to one value.
	toOneValue rule = iota
	// byOneProperty gives what a confirmed pair reaches through matched properties.
	byOneProperty
	// nextLevel puts a parent or child in the place of one entity of a rejected pair.
	nextLevel
)

// lead is a pair that a decided pair brings up.
type lead struct {
	from, pair owl.Pair
	rule       rule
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
				leads = append(leads, lead{from: from, pair: properties, rule: toOneValue})
			case sameProperty && entities:
				leads = append(leads, lead{from: from, pair: values, rule: byOneProperty})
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

// relativesOf returns, for a rejected pair that the evidence speaks for, the pairs of each of its
// entities with the other's free parents and children. Such a pair is often off by one level.
func (r *round) relativesOf(rejected owl.Pair) (leads []lead) {
	const offByALevel = 0.2
	if r.outcome.Judge(rejected).Score < 0.5 {
		return nil
	}
	for s := range owl.Side(2) {
		o, e := r.sides[s], rejected[s]
		for _, relatives := range [][]owl.ID{o.Parents(e), first(o.Children(e), maxMoves)} {
			for _, relative := range relatives {
				p := owl.PairOf(s, relative, rejected[s.Other()])
				if !r.matches.Taken(s, relative) && r.offerable(p) && r.decided.of(p) == "" {
					leads = append(leads, lead{from: rejected, pair: p, rule: nextLevel, strength: offByALevel / float64(len(relatives))})
				}
			}
		}
	}
	return leads
}

// findLeads keeps the strongest lead to each pair, the latest among equals.
func (r *round) findLeads() {
	r.leads, r.led = map[owl.Pair]lead{}, [2]map[owl.ID][]owl.Pair{{}, {}}
	var all []lead
	for _, b := range r.decided.confirmed {
		if b.Relation == owl.Equivalent {
			all = append(all, r.leadsOf(b.Pair)...)
		}
	}
	for _, row := range r.decided.rows[max(0, len(r.decided.rows)-recentDecisions):] {
		if row.verdict == decisions.Rejected && r.decided.of(row.pair) == decisions.Rejected {
			all = append(all, r.relativesOf(row.pair)...)
		}
	}
	for _, l := range all {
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

func (p *problem) explainLead(l lead) string {
	from := p.catalogues[owl.Left].Name(l.from[owl.Left]) + " = " + p.catalogues[owl.Right].Name(l.from[owl.Right])
	return fmt.Sprintf([...]string{
		toOneValue:    "both lead from the confirmed pair %s to the same value",
		byOneProperty: "the confirmed pair %s leads to these two through the same property",
		nextLevel:     "it is one level up or down from the rejected pair %s",
	}[l.rule], from)
}
