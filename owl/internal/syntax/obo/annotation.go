package obo

import (
	"cmp"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/oboowl"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// properties holds the tags whose annotation property has another name.
var properties = map[string]string{
	"name": oboowl.Label, "comment": oboowl.Comment, "remark": oboowl.Comment,
	"namespace": oboowl.Vocabulary + "hasOBONamespace", "alt_id": oboowl.Vocabulary + "hasAlternativeId",
	"format-version": oboowl.Vocabulary + "hasOBOFormatVersion", "replaced_by": oboowl.Namespace + "IAO_0100001",
}

var scopes = map[string]string{
	"EXACT": "hasExactSynonym", "BROAD": "hasBroadSynonym", "NARROW": "hasNarrowSynonym", "RELATED": "hasRelatedSynonym",
}

// logicalQualifiers change what a clause means, and are no annotations.
var logicalQualifiers = []string{"cardinality", "minCardinality", "maxCardinality", "all_only", "all_some", "gci_relation", "gci_filler"}

func (c clause) qualifier(name string) string {
	if i := slices.IndexFunc(c.qualifiers, func(q qualifier) bool { return q.name == name }); i >= 0 {
		return c.qualifiers[i].value
	}
	return ""
}

// property returns the IRI of the annotation property for a tag or a qualifier.
func (p *parser) property(name string) string {
	if strings.Contains(name, ":") {
		return p.b.Text(p.m.ID(name).Term)
	}
	return cmp.Or(properties[name], oboowl.Vocabulary+name)
}

func (p *parser) notes(c clause) []owlrdf.Value {
	var notes []owlrdf.Value
	for _, q := range c.qualifiers {
		if !slices.Contains(logicalQualifiers, q.name) {
			notes = append(notes, p.m.Note(p.property(q.name), p.m.Text(q.value)))
		}
	}
	return notes
}

// annotation maps a clause that has no logical meaning.
func (p *parser) annotation(subject owlrdf.Value, c clause) {
	notes := p.notes(c)
	switch c.tag {
	case "def", "synonym", "exact_synonym", "broad_synonym", "narrow_synonym", "related_synonym":
		p.cited(subject, c, notes)
	case "xref", "xref_analog", "xref_unknown":
		id, description := parseXref(c.value)
		if description != "" {
			notes = append(notes, p.m.Note(oboowl.Label, p.m.Text(description)))
		}
		p.m.Annotate(subject, oboowl.Xref, p.m.Text(id), notes...)
	case "subset":
		p.m.Annotate(subject, oboowl.Subset, p.m.ID(unescape(c.value)), notes...)
	case "is_obsolete":
		p.m.Annotate(subject, oboowl.Deprecated, p.m.Typed(strings.ToLower(c.value), rdf.XSDBoolean), notes...)
	case "property_value":
		p.propertyValue(subject, c, notes)
	case "id": // the IRI says it
	default:
		p.m.Annotate(subject, p.property(c.tag), p.m.Text(unescape(c.value)), notes...)
	}
}

// cited maps a definition or a synonym. Version 1.0 puts a synonym's scope in its tag.
func (p *parser) cited(subject owlrdf.Value, c clause, notes []owlrdf.Value) {
	text, details, xrefs, ok := parseCited(c.value)
	if !ok {
		p.Warnf(c.at, "the text of this %s is not in quotation marks", c.tag)
		text = unescape(c.value)
	}
	notes = append(notes, p.m.Sources(xrefs)...)
	if c.tag == "def" {
		p.m.Annotate(subject, oboowl.Definition, p.m.Text(text), notes...)
		return
	}
	scope := scopes[strings.ToUpper(strings.TrimSuffix(c.tag, "_synonym"))]
	for _, detail := range details {
		if named := scopes[strings.ToUpper(detail)]; named != "" {
			scope = named
		} else {
			scope = cmp.Or(scope, p.scopes[detail])
			notes = append(notes, p.m.Note(oboowl.SynonymType, p.m.ID(detail)))
		}
	}
	p.m.Annotate(subject, oboowl.Vocabulary+cmp.Or(scope, scopes["RELATED"]), p.m.Text(text), notes...)
}

// propertyValue maps a relation followed by an identifier, or by a text and its datatype.
func (p *parser) propertyValue(subject owlrdf.Value, c clause, notes []owlrdf.Value) {
	parts := split(c.value, " \t")
	var value owlrdf.Value
	switch {
	case len(parts) == 3:
		value = p.m.Typed(unquote(parts[1]), p.m.ID(unquote(parts[2])).Term)
	case len(parts) != 2:
		p.Warnf(c.at, "skipped the property value %s, which is not a relation and one value", scan.Quote(c.value))
		return
	case parts[1][0] == '"':
		value = p.m.Text(unquote(parts[1]))
	default:
		value = p.relation(unquote(parts[1]))
	}
	property := p.relation(unquote(parts[0]))
	if p.m.IsObjectProperty(property.Term) {
		p.b.Add(subject.Term, property.Term, value.Term) // not to be declared a second kind of property
		return
	}
	p.m.Axiom("AnnotationAssertion", notes, property, subject, value)
}
