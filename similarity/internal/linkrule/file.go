package linkrule

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/iliads/iliads/internal/yamlfile"
)

// Limits on a rule file, far above what a rule needs.
const maxComparisons, maxSteps = 64, 8

// Path is the properties that lead from an individual to a value, each an IRI or a
// local name. In a file, a path of one property needs no list.
type Path []string

func (p Path) String() string { return joinLocalNames(p, "/") }

// MarshalYAML implements [yaml.Marshaler].
func (p Path) MarshalYAML() (any, error) {
	if len(p) == 1 {
		return p[0], nil
	}
	return []string(p), nil
}

// UnmarshalYAML implements [yaml.Unmarshaler].
func (p *Path) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*p = Path{node.Value}
		return nil
	}
	return node.Decode((*[]string)(p))
}

// Parse reads and checks a rule file; name stands in its errors.
func Parse(data []byte, name string) (*Rule, error) {
	file, err := yamlfile.Parse(data, name, "rule", Version)
	if err != nil {
		return nil, err
	}
	r := &Rule{Aggregation: average, Threshold: math.NaN(), Duplicates: inNeither, file: file}
	if err := file.Decode(r); err != nil {
		return nil, err
	}
	if err := r.check(); err != nil {
		return nil, err
	}
	return r, nil
}

// Marshal returns the rule's file, which starts with the rule in words.
func (r *Rule) Marshal() ([]byte, error) {
	var node yaml.Node
	if err := node.Encode(r); err != nil {
		return nil, err
	}
	node.HeadComment = strings.Map(func(c rune) rune {
		if c != '\n' && !unicode.IsGraphic(c) {
			return unicode.ReplacementChar
		}
		return c
	}, r.String())
	return yamlfile.Marshal(&node)
}

func (r *Rule) check() error {
	if n := len(r.Comparisons); n == 0 || n > maxComparisons {
		return r.errorAt("comparisons", fmt.Sprintf("a rule has from 1 to %d comparisons, and this one has %d", maxComparisons, n))
	}
	for i, c := range r.Comparisons {
		if err := r.checkComparison(fmt.Sprintf("comparisons.%d.", i), c); err != nil {
			return err
		}
	}
	if !slices.ContainsFunc(r.Comparisons, func(c Comparison) bool { return c.weight() > 0 }) {
		return r.errorAt("comparisons", "every weight is 0")
	}
	if inRange := r.Threshold > 0 && r.Threshold <= 1; !inRange {
		return r.errorAt("threshold", "threshold: expected a number above 0 and at most 1")
	}
	if err := r.oneOf("", "aggregation", r.Aggregation, average, maximum); err != nil {
		return err
	}
	return r.oneOf("", "duplicates", r.Duplicates, inNeither, inSource, inTarget, inBoth)
}

func (r *Rule) checkComparison(prefix string, c Comparison) error {
	for s, path := range [...]Path{c.Source, c.Target} {
		if c.Function == recordCosine {
			if len(path) > 0 {
				return r.errorAt(prefix+roleOf(s), fmt.Sprintf("%s: %s compares whole records, and takes no property", roleOf(s), recordCosine))
			}
		} else if len(path) == 0 || len(path) > maxSteps || slices.Contains(path, "") {
			return r.errorAt(prefix+roleOf(s), fmt.Sprintf("%s: expected a property, or a list of at most %d", roleOf(s), maxSteps))
		}
	}
	if inRange := c.weight() >= 0 && c.weight() <= 1; !inRange {
		return r.errorAt(prefix+"weight", fmt.Sprintf("weight: %v is not between 0 and 1", c.weight()))
	}
	var names []string
	for f := range functionCount {
		names = append(names, f.String())
	}
	return r.oneOf(prefix, "function", c.Function, append(names, recordCosine)...)
}

// roleOf returns the word for the first or the second input.
func roleOf(s int) string { return [...]string{inSource, inTarget}[s] }

func (r *Rule) oneOf(prefix, key, value string, allowed ...string) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return r.errorAt(prefix+key, fmt.Sprintf("%s: %q is not one of %s", key, value, strings.Join(allowed, ", ")))
}

func (r *Rule) errorAt(key, cause string) error {
	if r.file == nil {
		return errors.New(cause)
	}
	return r.file.ErrorAt(key, cause)
}
