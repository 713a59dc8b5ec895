// Package config holds the settings of a run, the named profiles, and the
// versioned YAML file that overrides them.
package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/reasoning"
)

// Version is the newest format of the settings file.
const Version = 1

// maxSteps bounds N, since every candidate pays for it.
const maxSteps = 1000

// The profiles.
const (
	Auto        = "auto"
	ILIADS      = "iliads"
	Flooding    = "flooding"
	Propagation = "propagation"
)

// The structural scorers, beside Auto.
const (
	Jaccard   = "jaccard"
	Flood     = "flood"
	Propagate = "propagate"
	// Neighbourhood works beside those of Auto.
	Neighbourhood = "neighbourhood"
)

// The parts of the engine itself that Off can name.
const (
	Coherence    = "coherence"
	Subsumptions = "subsumptions"
)

// Settings is everything that steers a run.
type Settings struct {
	Version   int    `yaml:"version"`
	Profile   string `yaml:"profile"`
	Structure string `yaml:"structure"`
	// Threshold is λt and RelationThreshold is λr.
	Threshold         float64          `yaml:"threshold"`
	RelationThreshold float64          `yaml:"relation_threshold"`
	Weights           evidence.Weights `yaml:"weights"`
	// InferenceSteps is N.
	InferenceSteps int                `yaml:"inference_steps"`
	AxiomPolicy    reasoning.Policy   `yaml:"axiom_policy"`
	ClusterPolicy  clustering.Policy  `yaml:"cluster_policy"`
	Linkage        clustering.Linkage `yaml:"linkage"`
	Seed           uint64             `yaml:"seed"`
	// Flooding and Propagation steer those two methods.
	Flooding    FloodingSettings    `yaml:"flooding"`
	Propagation PropagationSettings `yaml:"propagation"`
	// Off names the kinds of evidence that are switched off.
	Off []string `yaml:"disable,omitempty"`
}

// Profiles returns the names of the profiles.
func Profiles() []string { return []string{Auto, ILIADS, Flooding, Propagation} }

// Structures returns the names of the structural scorers.
func Structures() []string { return []string{Auto, Jaccard, Flood, Propagate, Neighbourhood} }

// Default returns the settings of a profile; "" is Auto.
func Default(profile string) (Settings, error) {
	s := Settings{
		Version: Version, Profile: profile, Structure: Auto,
		Threshold: 0.5, RelationThreshold: 0.2, Weights: evidence.PublishedWeights(),
		InferenceSteps: 5, AxiomPolicy: reasoning.FunctionalFirst, ClusterPolicy: clustering.Alternate, Linkage: clustering.Max,
		Flooding: defaultFlooding(), Propagation: DefaultPropagation(),
	}
	switch profile {
	case "", Auto:
		s.Profile = Auto
	case ILIADS:
		s.Structure, s.Threshold = Jaccard, 0.7
	case Flooding: // these two select their pairs by filters of their own
		s.Structure, s.Threshold, s.InferenceSteps = Flood, 0, 0
	case Propagation:
		s.Structure, s.Threshold, s.InferenceSteps = Propagate, 0, 0
	default:
		return s, oneOf("profile", profile, Profiles()...)
	}
	return s, nil
}

// Parameter is one of the ten λ.
type Parameter struct {
	// Key is its place in the file, such as "weights.class.lexical".
	Key   string
	Value *float64
}

// Parameters returns the ten λ of s, each between 0 and 1, for reading and setting.
func (s *Settings) Parameters() []Parameter {
	w := &s.Weights
	return []Parameter{
		{"threshold", &s.Threshold},
		{"relation_threshold", &s.RelationThreshold},
		{"weights.class.lexical", &w.Class.Lexical},
		{"weights.class.structural", &w.Class.Structural},
		{"weights.class.extensional", &w.Class.Extensional},
		{"weights.property.lexical", &w.Property.Lexical},
		{"weights.property.structural", &w.Property.Structural},
		{"weights.property.extensional", &w.Property.Extensional},
		{"weights.individual.lexical", &w.Individual.Lexical},
		{"weights.individual.structural", &w.Individual.Structural},
	}
}

// Validate reports the first value that is out of range.
func (s *Settings) Validate() error {
	problems := []error{
		oneOf("structure", s.Structure, Structures()...),
		oneOf("axiom_policy", s.AxiomPolicy, reasoning.FunctionalFirst, reasoning.PropertiesFirst, reasoning.ClassesFirst, reasoning.Random),
		oneOf("cluster_policy", s.ClusterPolicy,
			clustering.Alternate, clustering.ClassesFirst, clustering.IndividualsFirst, clustering.Random, clustering.WeightedRandom),
		oneOf("linkage", s.Linkage, clustering.Max, clustering.Min, clustering.Average),
	}
	for _, p := range s.Parameters() {
		problems = append(problems, between(p.Key, *p.Value, 0, 1))
	}
	if s.Weights.Individual.Extensional != 0 {
		problems = append(problems, &valueError{"weights.individual.extensional", "individuals have no extension"})
	}
	problems = append(problems, between("inference_steps", s.InferenceSteps, 0, maxSteps))
	problems = append(problems, s.structureProblems()...)
	for _, name := range s.Off {
		problems = append(problems, oneOf("disable", name, Switches()...))
	}
	if i := slices.IndexFunc(problems, func(err error) bool { return err != nil }); i >= 0 {
		return problems[i]
	}
	return nil
}

// valueError is a bad value under a key.
type valueError struct{ key, cause string }

func (e *valueError) Error() string { return e.key + ": " + e.cause }

// keyOf returns the key that an error of Validate is about, or "".
func keyOf(err error) string {
	if bad, ok := errors.AsType[*valueError](err); ok {
		return bad.key
	}
	return ""
}

func oneOf[T ~string](key string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	names := make([]string, len(allowed))
	for i, a := range allowed {
		names[i] = string(a)
	}
	return &valueError{key, fmt.Sprintf("%q is not one of %s", value, strings.Join(names, ", "))}
}
