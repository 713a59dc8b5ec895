package jsonld

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// walker turns expanded JSON-LD into triples.
type walker struct {
	b      *rdf.Builder
	blanks map[string]rdf.Term
	// written marks the bytes that the document itself writes with a percent sign.
	written *[256]bool
}

// nodes states the members of an array, and returns their terms.
func (w walker) nodes(array any) []rdf.Term {
	members, _ := array.([]any)
	terms := make([]rdf.Term, 0, len(members))
	for _, member := range members {
		switch m := member.(type) {
		case string:
			terms = append(terms, w.resource(m))
		case map[string]any:
			terms = append(terms, w.node(m))
		}
	}
	return terms
}

func (w walker) resource(id string) rdf.Term {
	if !strings.HasPrefix(id, "_:") {
		return w.b.IRI(unescaped(id, w.written))
	}
	if w.blanks[id] == rdf.None {
		w.blanks[id] = w.b.Blank()
	}
	return w.blanks[id]
}

func (w walker) node(object map[string]any) rdf.Term {
	if _, ok := object["@value"]; ok {
		return w.literal(object)
	}
	if list, ok := object["@list"]; ok {
		return w.b.List(w.nodes(list))
	}
	var subject rdf.Term
	if id, ok := object["@id"].(string); ok {
		subject = w.resource(id)
	} else {
		subject = w.b.Blank()
	}
	w.properties(object, func(predicate, value rdf.Term) { w.b.Add(subject, predicate, value) })
	reverse, _ := object["@reverse"].(map[string]any)
	w.properties(reverse, func(predicate, value rdf.Term) {
		if w.b.Kind(value) != rdf.Literal {
			w.b.Add(value, predicate, subject)
		}
	})
	w.nodes(object["@graph"])
	w.nodes(object["@included"])
	return subject
}

func (w walker) properties(object map[string]any, state func(predicate, value rdf.Term)) {
	for _, key := range slices.Sorted(maps.Keys(object)) {
		predicate := rdf.RDFType
		if key != "@type" {
			if strings.HasPrefix(key, "@") || strings.HasPrefix(key, "_:") {
				continue
			}
			predicate = w.b.IRI(key)
		}
		for _, value := range w.nodes(object[key]) {
			state(predicate, value)
		}
	}
}

func (w walker) literal(object map[string]any) rdf.Term {
	stated, _ := object["@type"].(string)
	text, datatype := "", rdf.XSDString
	switch value := object["@value"].(type) {
	case string:
		text = value
	case bool:
		text, datatype = strconv.FormatBool(value), rdf.XSDBoolean
	case float64:
		text, datatype = number(value, stated == rdf.NamespaceXSD+"double")
	}
	if stated == "@json" {
		var encoded strings.Builder
		encoder := json.NewEncoder(&encoded)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(object["@value"]) // it was decoded from JSON
		text, stated = strings.TrimSpace(encoded.String()), rdf.NamespaceRDF+"JSON"
	}
	if language, ok := object["@language"].(string); ok {
		return w.b.Tagged(text, language)
	}
	if stated != "" {
		datatype = w.b.IRI(stated)
	}
	return w.b.Literal(text, datatype)
}

// number returns the canonical form that JSON-LD gives a number.
func number(f float64, double bool) (string, rdf.Term) {
	const firstDouble = 1e21 // whole numbers from here on are doubles
	if f == 0 {
		f = 0 // not its negative
	}
	if !double && f == math.Trunc(f) && math.Abs(f) < firstDouble {
		return strconv.FormatFloat(f, 'f', -1, 64), rdf.XSDInteger
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'E', -1, 64), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	power, _ := strconv.Atoi(exponent) // FormatFloat wrote it
	return mantissa + "E" + strconv.Itoa(power), rdf.XSDDouble
}
