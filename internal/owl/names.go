package owl

import (
	"cmp"
	"net/url"
	"strings"
)

// Source says where a piece of text about an entity came from. Among names, a
// lower value is more trustworthy.
type Source uint8

// The sources of Names, then of Notes, then of References.
const (
	PreferredLabel Source = iota // skos:prefLabel and the like
	Label                        // rdfs:label, foaf:name, dc:title
	ExactSynonym                 // skos:altLabel, oboInOwl:hasExactSynonym
	RelatedSynonym               // oboInOwl:hasRelatedSynonym, skos:hiddenLabel
	BroadSynonym
	NarrowSynonym
	Definition
	Comment
	// Annotation is the text of any other annotation.
	Annotation
	// CrossReference is an outside identifier; its Value may be an IRI.
	CrossReference
)

// Name is a piece of text about an entity.
type Name struct {
	Value  Literal
	Source Source
}

// Names returns an entity's labels and synonyms, the most trustworthy first. The
// local name is not among them.
func (o *Ontology) Names(e ID) []Name { return o.names.row(e) }

// Notes returns an entity's definitions, comments and other annotations.
func (o *Ontology) Notes(e ID) []Name { return o.notes.row(e) }

// References returns the outside identifiers that an entity is tied to.
func (o *Ontology) References(e ID) []Name { return o.references.row(e) }

// LocalName returns the last part of an entity's IRI, with %-escapes decoded.
func (o *Ontology) LocalName(e ID) string { return LocalName(o.IRI(e)) }

// LocalName returns the last part of an IRI, with %-escapes decoded.
func LocalName(iri string) string {
	iri = strings.TrimRight(iri, "/#")
	cut := strings.LastIndexByte(iri, '#')
	if cut < 0 {
		cut = strings.LastIndexByte(iri, '/')
	}
	if cut < 0 {
		cut = strings.LastIndexByte(iri, ':')
	}
	name := iri[cut+1:]
	if strings.IndexByte(name, '%') >= 0 {
		if decoded, err := url.PathUnescape(name); err == nil {
			return decoded
		}
	}
	return name
}

// Label returns the name to show a person: the best label, in English if there is
// one, or else the local name. Among equally good labels, it takes one that the local name spells.
func (o *Ontology) Label(e ID) string {
	var english, other string
	worst := Label
	for _, n := range o.Names(e) {
		if n.Source > worst {
			break
		}
		switch language, text := o.Language(n.Value), strings.TrimSpace(o.Text(n.Value)); {
		case language != "" && language != "en" && !strings.HasPrefix(language, "en-"):
			other = cmp.Or(other, text)
		case english == "":
			english, worst = text, n.Source
		case strings.ReplaceAll(o.LocalName(e), "_", " ") == text:
			return text
		}
	}
	switch {
	case english != "" || other != "":
		return cmp.Or(english, other)
	case o.Is(e, Anonymous):
		return "an unnamed individual"
	}
	return o.LocalName(e)
}
