package melt

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/iliads/iliads/alignment"
)

const (
	keyPrefix = "http://oaei.ontologymatching.org/"
	// maxParameters is far above the size of any set of parameters.
	maxParameters = 1 << 20
)

// parameters holds the kinds of entity that the caller does not want matched.
type parameters struct{ unwanted []alignment.Kind }

// readParameters reads JSON or YAML. It ignores keys that it does not know, since
// MELT sends every matcher the same ones.
func readParameters(r io.Reader) (p parameters, err error) {
	text, err := io.ReadAll(io.LimitReader(r, maxParameters+1))
	if err != nil {
		return p, err
	}
	if len(text) > maxParameters {
		return p, fmt.Errorf("parameters: larger than %d bytes", maxParameters)
	}
	var values map[string]any
	if json.Unmarshal(text, &values) != nil {
		if err := yaml.Unmarshal(text, &values); err != nil {
			return p, fmt.Errorf("parameters: not a map in JSON or YAML: %w", err)
		}
	}
	for _, setting := range []struct {
		key   string
		kinds []alignment.Kind
	}{
		{"matchingClasses", []alignment.Kind{alignment.Class, alignment.Concept}},
		{"matchingObjectProperties", []alignment.Kind{alignment.ObjectProperty}},
		{"matchingDataProperties", []alignment.Kind{alignment.DataProperty}},
		{"matchingInstances", []alignment.Kind{alignment.Individual}},
	} {
		value := values[keyPrefix+setting.key]
		if value == nil {
			continue
		}
		if wanted, err := strconv.ParseBool(fmt.Sprint(value)); err != nil {
			return p, fmt.Errorf("parameters: %s must be true or false", keyPrefix+setting.key)
		} else if !wanted {
			p.unwanted = append(p.unwanted, setting.kinds...)
		}
	}
	return p, nil
}

// apply drops the pairs of unwanted kinds, which have served as evidence by now.
func (p parameters) apply(a *alignment.Alignment) {
	a.Correspondences = slices.DeleteFunc(a.Correspondences, func(c alignment.Correspondence) bool {
		return slices.Contains(p.unwanted, c.Source.Kind) || slices.Contains(p.unwanted, c.Target.Kind)
	})
}
