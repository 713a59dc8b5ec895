package owl

import model "github.com/iliads/iliads/internal/owl"

// Entity is a class, a property or an individual of one ontology. It is small and
// comparable, so it can be a map key. The zero Entity is none, and its methods return
// zero values.
type Entity model.Handle

// Kind is the sort of an entity. Its values are those of package alignment's Kind.
type Kind string

// The kinds of entity.
const (
	Class          Kind = "class"
	Concept        Kind = "concept" // a SKOS concept
	ObjectProperty Kind = "object property"
	DataProperty   Kind = "data property"
	Individual     Kind = "individual"
)

// Name is a label or a synonym.
type Name struct {
	Text string
	// Language is a tag in lower case, or "".
	Language string
	// Scope is "" for a label. For a synonym it is "exact", "related", "broad" or "narrow".
	Scope string
}

// Literal is a data value.
type Literal struct {
	Text string
	// Language is a tag in lower case, or "".
	Language string
	// Datatype is an IRI. It is "" for plain text, with a language or without.
	Datatype string
}

// Fact is one property value of an individual: the individual Object or, if that is the
// zero Entity, the literal Value.
type Fact struct {
	Property, Object Entity
	Value            Literal
}

// IRI returns the entity's IRI. It is "" for an individual that is a blank node, which
// only a [Fact] leads to.
func (e Entity) IRI() string { return ask(e, (*model.Ontology).IRI) }

// Label returns the name to show a person: the best label, in English if there is one, or
// else the last part of the IRI.
func (e Entity) Label() string { return ask(e, (*model.Ontology).Label) }

// String returns the entity's Label.
func (e Entity) String() string { return e.Label() }

// Kind returns the sort of entity that e is.
func (e Entity) Kind() Kind {
	return ask(e, func(o *model.Ontology, id model.ID) Kind {
		if o.Is(id, model.Concept) {
			return Concept
		}
		return Kind(o.Kind(id).String())
	})
}

// Names returns the entity's labels, then its synonyms.
func (e Entity) Names() []Name {
	return each(e, (*model.Ontology).Names, func(o *model.Ontology, n model.Name) Name {
		return Name{o.Text(n.Value), o.Language(n.Value), scope(n.Source)}
	})
}

func scope(source model.Source) string {
	switch source {
	case model.ExactSynonym:
		return "exact"
	case model.RelatedSynonym:
		return "related"
	case model.BroadSynonym:
		return "broad"
	case model.NarrowSynonym:
		return "narrow"
	}
	return ""
}

// Parents returns the stated superclasses, broader concepts or superproperties of e. The
// hierarchy may hold cycles.
func (e Entity) Parents() []Entity { return each(e, (*model.Ontology).Parents, entity) }

// Children is the reverse of Parents.
func (e Entity) Children() []Entity { return each(e, (*model.Ontology).Children, entity) }

// Types returns the named classes that an individual is stated to be in.
func (e Entity) Types() []Entity { return each(e, (*model.Ontology).Types, entity) }

// Facts returns an individual's property values, grouped by property.
func (e Entity) Facts() []Fact {
	return each(e, (*model.Ontology).Facts, func(o *model.Ontology, f model.Fact) Fact {
		fact := Fact{Property: entity(o, f.Property), Object: entity(o, f.Object)}
		if f.Object == model.None {
			fact.Value = Literal{o.Text(f.Value), o.Language(f.Value), o.Datatype(f.Value)}
			if fact.Value.Language != "" || fact.Value.Datatype == xsdString {
				fact.Value.Datatype = ""
			}
		}
		return fact
	})
}

const xsdString = "http://www.w3.org/2001/XMLSchema#string"

func entity(o *model.Ontology, id model.ID) Entity { return Entity(o.Handle(id)) }

// ask puts a question to the entity's ontology, if it has one.
func ask[T any](e Entity, question func(*model.Ontology, model.ID) T) (answer T) {
	if o, id := model.Handle(e).Open(); o != nil {
		answer = question(o, id)
	}
	return answer
}

// each copies a row of the model, so that the caller may keep and change it.
func each[T, U any](e Entity, row func(*model.Ontology, model.ID) []T, convert func(*model.Ontology, T) U) (all []U) {
	o, _ := model.Handle(e).Open()
	for _, member := range ask(e, row) {
		all = append(all, convert(o, member))
	}
	return all
}
