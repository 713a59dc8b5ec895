// Package linkrule learns, stores and applies link rules: a weighted average or a
// maximum of string similarities between pairs of properties, with a threshold. The
// learner is the genetic algorithm of Nikolov, d'Aquin and Motta. It needs no examples:
// the model of package records estimates each rule's precision and recall.
package linkrule

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/yamlfile"
)

// Version is the newest format of the rule file.
const Version = 1

// The aggregations.
const (
	average = "average"
	maximum = "maximum"
)

// recordCosine is the function that compares whole records, and so takes no paths.
const recordCosine = "record-cosine"

// The values of Rule.Duplicates.
const (
	inNeither = "none"
	inSource  = "source"
	inTarget  = "target"
	inBoth    = "both"
)

// Rule decides whether two individuals are the same.
type Rule struct {
	Version int `yaml:"version"`
	// SourceClasses and TargetClasses limit the rule to the members of some classes.
	SourceClasses []string     `yaml:"source_classes,omitempty"`
	TargetClasses []string     `yaml:"target_classes,omitempty"`
	Comparisons   []Comparison `yaml:"comparisons"`
	Aggregation   string       `yaml:"aggregation"`
	Threshold     float64      `yaml:"threshold"`
	// Duplicates says which input may hold several records of one thing.
	Duplicates string `yaml:"duplicates"`

	// file is where the rule was read from. It is nil for a learned one.
	file *yamlfile.File
}

// Comparison measures the values at the ends of two paths of properties, or whole records.
type Comparison struct {
	Source   Path   `yaml:"source,omitempty"`
	Target   Path   `yaml:"target,omitempty"`
	Function string `yaml:"function"`
	// Weight is 1 if it is nil.
	Weight *float64 `yaml:"weight,omitempty"`
}

func (c Comparison) String() string {
	if c.Function == recordCosine {
		return "cosine of all their words and codes"
	}
	return fmt.Sprintf("%s of %s and %s", c.Function, c.Source, c.Target)
}

func (c Comparison) weight() float64 {
	if c.Weight == nil {
		return 1
	}
	return *c.Weight
}

// Mirror returns the rule with source and target swapped.
func (r *Rule) Mirror() *Rule {
	mirror := *r
	mirror.SourceClasses, mirror.TargetClasses = r.TargetClasses, r.SourceClasses
	mirror.Duplicates = duplicatesOf([2]bool{r.many(owl.Right), r.many(owl.Left)})
	mirror.Comparisons = slices.Clone(r.Comparisons)
	for i, c := range r.Comparisons {
		mirror.Comparisons[i].Source, mirror.Comparisons[i].Target = c.Target, c.Source
	}
	return &mirror
}

// many reports whether an individual of the source (owl.Left) or the target may have
// several partners.
func (r *Rule) many(s owl.Side) bool {
	return r.Duplicates == inBoth || r.Duplicates == [...]string{inTarget, inSource}[s]
}

func duplicatesOf(many [2]bool) string {
	switch {
	case many[owl.Left] && many[owl.Right]:
		return inBoth
	case many[owl.Left]:
		return inTarget
	case many[owl.Right]:
		return inSource
	}
	return inNeither
}

// String puts the rule in words, over several lines.
func (r *Rule) String() string {
	var text strings.Builder
	how := "the weighted average of these similarities is"
	if r.Aggregation == maximum {
		how = "any of these similarities is"
	}
	fmt.Fprintf(&text, "Link %s of the source to %s of the target if %s at least %g:\n",
		members(r.SourceClasses), members(r.TargetClasses), how, r.Threshold)
	for _, c := range r.Comparisons {
		text.WriteString("  " + c.String())
		if c.Weight != nil {
			fmt.Fprintf(&text, ", weight %g", *c.Weight)
		}
		text.WriteByte('\n')
	}
	text.WriteString(map[string]string{
		inNeither: "Each record keeps its best partner only.",
		inSource:  "The source holds duplicates, and each keeps its best original in the target.",
		inTarget:  "The target holds duplicates, and each keeps its best original in the source.",
		inBoth:    "Both inputs hold duplicates, so every such pair is linked.",
	}[r.Duplicates])
	return text.String()
}

func members(classes []string) string {
	if len(classes) == 0 {
		return "an individual"
	}
	return "a member of " + joinLocalNames(classes, " or ")
}

func joinLocalNames(iris []string, separator string) string {
	names := make([]string, len(iris))
	for i, iri := range iris {
		names[i] = owl.LocalName(iri)
	}
	return strings.Join(names, separator)
}
