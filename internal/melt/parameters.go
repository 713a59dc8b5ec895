package melt

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

const (
	keyPrefix = "http://oaei.ontologymatching.org/"
	// maxParameters is far above the size of any set of parameters.
	maxParameters = 1 << 20
)

// The keys that switch a kind of entity on or off.
const (
	classes          = "matchingClasses"
	objectProperties = "matchingObjectProperties"
	dataProperties   = "matchingDataProperties"
	rdfProperties    = "matchingRDFProperties"
	instances        = "matchingInstances"
)

// Parameters says which entities the caller wants matched. The zero value wants all.
type Parameters struct {
	// wanted holds the switches that were given.
	wanted map[string]bool
	// only and never hold the IRIs of classes whose instances are, and are not, wanted.
	only, never []string
}

// ReadParameters reads JSON or YAML. It ignores keys that it does not know, since MELT
// sends every matcher the same ones. The name stands in errors.
func ReadParameters(r io.Reader, name string) (p Parameters, err error) {
	text, err := input.ReadAll(r, syntax.Options{File: name, Limits: syntax.Limits{Size: maxParameters}})
	if err != nil {
		return p, err
	}
	var values map[string]any
	if json.Unmarshal(text, &values) != nil {
		if err := yaml.Unmarshal(text, &values); err != nil {
			return p, fmt.Errorf("%s: not a map in JSON or YAML: %w", name, err)
		}
	}
	p.wanted = map[string]bool{}
	for _, key := range []string{classes, objectProperties, dataProperties, rdfProperties, instances} {
		if value := values[keyPrefix+key]; value != nil {
			if p.wanted[key], err = strconv.ParseBool(fmt.Sprint(value)); err != nil {
				return p, fmt.Errorf("%s: %s must be true or false", name, keyPrefix+key)
			}
		}
	}
	if p.only, err = iriList(values, "matchingInstanceTypes", name); err == nil {
		p.never, err = iriList(values, "nonMatchingInstanceTypes", name)
	}
	return p, err
}

// iriList reads a list of IRIs, for which one alone may stand.
func iriList(values map[string]any, key, name string) (iris []string, err error) {
	value := values[keyPrefix+key]
	members, isList := value.([]any)
	if !isList && value != nil {
		members = []any{value}
	}
	for _, member := range members {
		iri, _ := member.(string)
		if !rdf.IsAbsolute(iri) {
			return nil, fmt.Errorf("%s: %s must be a list of the IRIs of classes", name, keyPrefix+key)
		}
		iris = append(iris, iri)
	}
	return iris, nil
}

// Align is [iliads.Align] followed by Apply.
func (p Parameters) Align(ctx context.Context, source, target *iliads.Ontology, opts iliads.Options) (*iliads.Result, error) {
	result, err := iliads.Align(ctx, source, target, opts)
	if result != nil {
		p.Apply(&result.Alignment, source, target)
	}
	return result, err
}

// Apply drops the pairs that are not wanted, which have served as evidence by now.
func (p Parameters) Apply(a *alignment.Alignment, source, target *iliads.Ontology) {
	if p.wanted == nil {
		return
	}
	left, right := p.filterOf(source), p.filterOf(target)
	// A list that names the classes of one side alone leaves the other free.
	left.restricted = len(p.only) > 0 && (len(left.only) > 0 || len(right.only) == 0)
	right.restricted = len(right.only) > 0
	a.Correspondences = slices.DeleteFunc(a.Correspondences, func(c alignment.Correspondence) bool {
		return !left.keeps(c.Source) || !right.keeps(c.Target)
	})
}

// filter is the parameters as they bear on one ontology.
type filter struct {
	*owl.Ontology
	wanted map[string]bool
	// only and never hold the listed classes with their descendants.
	only, never map[owl.ID]bool
	// restricted says that an individual must be in a class of only.
	restricted bool
}

func (p Parameters) filterOf(ontology *iliads.Ontology) filter {
	o := (*owl.Ontology)(ontology.Model())
	return filter{Ontology: o, wanted: p.wanted, only: withDescendants(o, p.only), never: withDescendants(o, p.never)}
}

func withDescendants(o *owl.Ontology, iris []string) map[owl.ID]bool {
	var open []owl.ID
	for _, iri := range iris {
		open = append(open, o.Lookup(iri)...)
	}
	found := map[owl.ID]bool{}
	for i := 0; i < len(open); i++ {
		if e := open[i]; !found[e] {
			found[e] = true
			open = append(append(open, o.Children(e)...), o.Equivalents(e)...)
		}
	}
	return found
}

func (f filter) keeps(e alignment.Entity) bool {
	allows := func(key string) bool {
		wanted, given := f.wanted[key]
		return wanted || !given
	}
	switch _, separate := f.wanted[rdfProperties]; {
	case e.Kind == alignment.Individual:
		return allows(instances) && (!f.restricted || f.isIn(e.IRI, f.only)) && !f.isIn(e.IRI, f.never)
	case e.Kind != alignment.ObjectProperty && e.Kind != alignment.DataProperty:
		return allows(classes)
	case separate && f.isRDFProperty(e.IRI):
		return allows(rdfProperties)
	case e.Kind == alignment.ObjectProperty:
		return allows(objectProperties)
	}
	return allows(dataProperties)
}

func (f filter) isIn(iri string, classes map[owl.ID]bool) bool {
	return len(classes) > 0 && slices.ContainsFunc(f.Lookup(iri), func(e owl.ID) bool {
		return slices.ContainsFunc(f.Types(e), func(class owl.ID) bool { return classes[class] })
	})
}

// isRDFProperty reports whether a property is declared as rdf:Property, and as neither
// kind of OWL's.
func (f filter) isRDFProperty(iri string) bool {
	g := f.Graph()
	is := func(class rdf.Term) bool { return g.Has(g.Lookup(iri), rdf.RDFType, class) }
	return is(rdf.RDFProperty) && !is(rdf.OWLObjectProperty) && !is(rdf.OWLDatatypeProperty)
}
