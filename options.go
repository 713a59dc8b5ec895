package iliads

import (
	"context"
	"fmt"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/similarity"
)

// Options steers [Align]. The zero value is the default profile, reporting
// everything. A field that is set overrides Config.
type Options struct {
	// Profile names a set of settings: "auto", "iliads", "flooding" or "propagation".
	Profile string
	// Structure names the structural scorer: "auto", "jaccard", "flood", "propagate" or
	// "neighbourhood".
	Structure string
	// Threshold, from 0 to 1, is the lowest confidence to accept; nil means the profile's.
	Threshold *float64
	// Seed fixes the choices of the random policies.
	Seed   uint64
	Config *Config
	// OneToOne allows each entity at most one equivalent.
	OneToOne bool
	// Model adds a sentence-embedding model as evidence: "auto", the name of a model that
	// `iliads model pull` has fetched, or a folder. Nothing is downloaded. Empty means none.
	Model string

	// Kinds limits what is reported to some of "class", "property" and "individual".
	// Everything is still evidence.
	Kinds []string
	// Relations limits what is reported to "equivalence" or "subsumption".
	Relations []string
	// SourceScope and TargetScope limit what is reported to some namespaces, or to some classes
	// and what is below them. Each is an IRI, a prefix, a CURIE or a label.
	SourceScope, TargetScope []string
	// NoImported leaves out the entities that only an import defines.
	NoImported bool
	// Candidates, unless 0, replaces the alignment by that many of the best partners of each
	// source entity, accepted or not.
	Candidates int
	// Unmatched fills [Result.Unmatched].
	Unmatched bool
	// Entailed also reports each entity's nearest broader and narrower partners that
	// follow from the other pairs.
	Entailed bool
	// OmitEvidence leaves out each pair's reasons, to save their time and memory.
	OmitEvidence bool
	// Explainable makes the result keep its run, and the memory of that, for [Result.Explain].
	Explainable bool
	// Overview also fills the result's Overview, for the pictures of the HTML report.
	Overview bool

	// Decisions holds the pairs that a person confirmed or rejected.
	Decisions *alignment.Alignment
	// Background and BackgroundMappings are sources of synonyms and bridges.
	Background         []*Ontology
	BackgroundMappings []*alignment.Alignment
	// Rule links individuals in place of the default scorer.
	Rule *Rule
	// Scorers are further sources of evidence, whose terms join the default profile's sum.
	Scorers []similarity.Scorer

	// Progress hears of the start of each phase, and of a growing count within it.
	Progress func(phase string, done int)
	// Warn hears of what was tolerated, such as a decision on an entity that is gone.
	Warn func(message string)
}

// Validate reports a value that [Align] would refuse, without the cost of loading
// the ontologies first.
func (o Options) Validate() error {
	if _, err := o.settings(); err != nil {
		return err
	}
	_, err := o.report()
	return err
}

func (o Options) resolve(ctx context.Context) (resolved engine.Options, err error) {
	resolved = engine.Options{Decisions: o.Decisions, OneToOne: o.OneToOne, Model: o.Model, Progress: o.Progress, Warn: o.Warn}
	if resolved.Settings, err = o.settings(); err != nil {
		return resolved, err
	}
	if resolved.Report, err = o.report(); err != nil {
		return resolved, err
	}
	if resolved.Scorers, err = sealed.Open(similarity.Parts()).Adapt(o.Scorers); err != nil {
		return resolved, err
	}
	if o.Rule != nil {
		resolved.Rule = o.Rule.internal()
	}
	if err := loaded(o.Background...); err != nil {
		return resolved, err
	}
	for _, background := range o.Background {
		resolved.Background = append(resolved.Background, background.model)
	}
	if len(o.BackgroundMappings) > 0 {
		// An ended context is left for the engine, which answers it with a partial result.
		background, err := engine.BackgroundOf(context.WithoutCancel(ctx), o.BackgroundMappings...)
		if err != nil {
			return resolved, err
		}
		resolved.Background = append(resolved.Background, background)
	}
	return resolved, nil
}

func (o Options) settings() (config.Settings, error) {
	var file *config.File
	if o.Config != nil {
		file = o.Config.file
	}
	s, err := file.Settings(o.Profile)
	if err != nil {
		return s, err
	}
	if o.Structure != "" {
		s.Structure = o.Structure
	}
	if o.Threshold != nil {
		s.Threshold = *o.Threshold
	}
	if o.Seed != 0 {
		s.Seed = o.Seed
	}
	if len(o.Scorers) > 0 && s.Profile != config.Auto {
		return s, fmt.Errorf("scorers: the profile %s has arithmetic of its own, and takes none", s.Profile)
	}
	return s, s.Validate()
}

func (o Options) report() (engine.Report, error) {
	someKinds, someRelations := len(o.Kinds) > 0, len(o.Relations) > 0
	r := engine.Report{
		NoClasses: someKinds, NoProperties: someKinds, NoIndividuals: someKinds,
		NoEquivalences: someRelations, NoSubsumptions: someRelations,
		Entailed: o.Entailed, NoEvidence: o.OmitEvidence,
		Scopes: [2][]string{o.SourceScope, o.TargetScope}, NoImported: o.NoImported, Unmatched: o.Unmatched, Candidates: o.Candidates,
	}
	if o.Candidates < 0 {
		return r, fmt.Errorf("candidates: %d is less than 0", o.Candidates)
	}
	for _, kind := range o.Kinds {
		switch kind {
		case "class":
			r.NoClasses = false
		case "property":
			r.NoProperties = false
		case "individual":
			r.NoIndividuals = false
		default:
			return r, fmt.Errorf("kinds: %q is not one of class, property, individual", kind)
		}
	}
	for _, relation := range o.Relations {
		switch relation {
		case "equivalence":
			r.NoEquivalences = false
		case "subsumption":
			r.NoSubsumptions = false
		default:
			return r, fmt.Errorf("relations: %q is not one of equivalence, subsumption", relation)
		}
	}
	return r, nil
}

// Config is a checked settings file; docs/settings.md describes its format.
type Config struct{ file *config.File }

// ParseConfig checks the YAML text of a settings file. The name stands in errors.
func ParseConfig(data []byte, name string) (*Config, error) {
	file, err := config.Parse(data, name)
	if err != nil {
		return nil, err
	}
	return &Config{file}, nil
}
