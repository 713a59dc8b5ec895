package review

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/outline"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

// A card is read at a glance, so it holds only so much.
const (
	maxNotes  = 2
	maxFields = 24
	maxValues = 8
)

// Card is what an ontology says of one entity.
type Card struct {
	// Notes holds its definitions and comments.
	Notes  []string `json:"notes"`
	Fields []Field  `json:"fields"`
	Tree   []Node   `json:"tree"`
}

// Field is an entity's synonyms, or its values for one property.
type Field struct {
	Name   string  `json:"name"`
	Values []Value `json:"values"`

	// property is owl.None for a field that stands for none, such as the synonyms.
	property owl.ID
}

// Value is a literal, or the label of an entity.
type Value struct {
	Text     string `json:"text"`
	Language string `json:"language,omitempty"`
	// Shared says that the other card has the same text, or the entity's partner.
	Shared bool `json:"shared,omitempty"`
	Entity bool `json:"entity,omitempty"`

	entity owl.ID
}

func (r *round) cards(p owl.Pair) (cards [2]*Card) {
	for s, e := range p {
		if e != owl.None {
			cards[s] = newCard(r.sides[s], r.catalogues[s].Outline, e)
		}
	}
	for s, card := range cards {
		if card != nil && cards[1-s] != nil {
			r.markShared(owl.Side(s), card, cards[1-s], r.sides[1-s].Label(p[1-s]))
		}
	}
	for _, card := range cards {
		if card != nil {
			card.shorten()
		}
	}
	return cards
}

// cardWriter fills a card from one ontology.
type cardWriter struct {
	Card
	o       *owl.Ontology
	outline *outline.Outline
	// property is the one whose values are being added, if any.
	property owl.ID
}

func newCard(o *owl.Ontology, x *outline.Outline, e owl.ID) *Card {
	c := &cardWriter{o: o, outline: x, property: owl.None}
	c.addTexts(e)
	c.addSchema(e)
	c.addData(e)
	for _, n := range o.References(e) {
		c.addLiteral("references", n.Value)
	}
	return &c.Card
}

func (c *cardWriter) addTexts(e owl.ID) {
	o := c.o
	for _, n := range o.Notes(e) {
		if n.Source != owl.Annotation && len(c.Notes) < maxNotes {
			c.Notes = append(c.Notes, strings.TrimSpace(o.Text(n.Value)))
		}
	}
	for _, n := range o.Names(e) {
		if strings.TrimSpace(o.Text(n.Value)) != o.Label(e) {
			c.addLiteral("also called", n.Value)
		}
	}
}

func (c *cardWriter) addSchema(e owl.ID) {
	o := c.o
	c.addEntities("same as", o.Equivalents(e)...)
	c.addEntities("domain", o.Domains(e)...)
	c.addEntities("range", o.Ranges(e)...)
	c.addEntities("inverse of", o.Inverses(e)...)
	for _, l := range o.Links(e) {
		if l.Property == owl.None {
			c.addEntities("related to", l.Entity)
		} else if l.Entity != owl.None {
			c.property = l.Property
			c.addEntities(o.Label(l.Property), l.Entity)
		}
		c.property = owl.None
	}
	c.addEntities("domain of", o.DomainOf(e)...)
	c.addEntities("range of", o.RangeOf(e)...)
}

func (c *cardWriter) addData(e owl.ID) {
	o := c.o
	c.addEntities("individuals", o.Instances(e)...)
	for _, f := range o.Facts(e) {
		c.property = f.Property
		c.addFact(o.Label(f.Property), f)
	}
	c.property = owl.None
	for _, f := range examples(o, e) {
		c.addFact("values", f)
	}
	for _, l := range first(o.Incoming(e), maxMoves) {
		c.addEntities("← "+o.Label(l.Property), l.Entity)
	}
}

// examples returns some distinct values of a property.
func examples(o *owl.Ontology, p owl.ID) (found []owl.Fact) {
	if !o.Kind(p).IsProperty() {
		return nil
	}
	for i := range o.All(owl.Individual) {
		for _, f := range o.Facts(i) {
			if f.Property == p && !slices.Contains(found, f) {
				if found = append(found, f); len(found) == maxMoves {
					return found
				}
			}
		}
	}
	return found
}

func (c *cardWriter) addFact(field string, f owl.Fact) {
	if f.Object == owl.None {
		c.addLiteral(field, f.Value)
	} else {
		c.addEntities(field, f.Object)
	}
}

func (c *cardWriter) addLiteral(field string, l owl.Literal) {
	c.add(field, Value{Text: c.o.Text(l), Language: c.o.Language(l), entity: owl.None})
}

func (c *cardWriter) addEntities(field string, entities ...owl.ID) {
	for _, e := range first(entities, maxMoves) {
		c.add(field, Value{Text: c.outline.Name(e), Entity: true, entity: e})
	}
}

// add puts a value into the last field if that has the name, or else into a new one.
func (c *cardWriter) add(name string, v Value) {
	if n := len(c.Fields); n == 0 || c.Fields[n-1].Name != name {
		c.Fields = append(c.Fields, Field{Name: name, property: c.property})
	}
	last := &c.Fields[len(c.Fields)-1]
	last.Values = append(last.Values, v)
}

func (r *round) markShared(s owl.Side, card, other *Card, otherLabel string) {
	texts, entities := map[string]bool{text.Normalize(otherLabel): true}, map[owl.ID]bool{}
	for _, f := range other.Fields {
		for _, v := range f.Values {
			if v.entity == owl.None {
				texts[text.Normalize(v.Text)] = true
			}
			entities[v.entity] = true
		}
	}
	for _, f := range card.Fields {
		for i, v := range f.Values {
			if v.entity == owl.None {
				normal := text.Normalize(v.Text)
				f.Values[i].Shared = normal != "" && texts[normal]
			} else {
				f.Values[i].Shared = slices.ContainsFunc(r.matches.Partners(s, v.entity), func(e owl.ID) bool { return entities[e] })
			}
		}
	}
}

// shorten cuts long fields, keeping their shared values first, and says that it did.
func (c *Card) shorten() {
	if hidden := len(c.Fields) - maxFields; hidden > 0 {
		c.Fields = append(c.Fields[:maxFields], Field{"not shown", []Value{{Text: fmt.Sprintf("%d more", hidden)}}, owl.None})
	}
	for i, f := range c.Fields {
		if len(f.Values) > maxValues {
			c.Fields[i].Values = append(foremost(f.Values, maxValues, func(v Value) bool { return v.Shared }), Value{Text: "…"})
		}
	}
}

// foremost returns up to n members of a list, the preferred ones first.
func foremost[T any](list []T, n int, preferred func(T) bool) []T {
	var front, back []T
	for _, member := range list {
		if preferred(member) {
			front = append(front, member)
		} else {
			back = append(back, member)
		}
	}
	return first(append(front, back...), n)
}
