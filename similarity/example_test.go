package similarity_test

import (
	"context"
	"fmt"
	"log"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/owl"
	"github.com/iliads/iliads/similarity"
)

// glossary knows the target's word for some of the source's.
type glossary map[string]string

func (glossary) Name() string { return "glossary" }

func (g glossary) Propose(_ context.Context, s similarity.State, emit func(source, target owl.Entity)) error {
	byLabel := map[string]owl.Entity{}
	for target := range s.Target.Entities() {
		byLabel[target.Label()] = target
	}
	for source := range s.Source.Entities() {
		if target, found := byLabel[g[source.Label()]]; found {
			emit(source, target)
		}
	}
	return nil
}

func (g glossary) Score(_ similarity.State, source, target owl.Entity) similarity.Evidence {
	if g[source.Label()] != target.Label() {
		return similarity.Evidence{}
	}
	return similarity.Evidence{Weight: 12, Detail: "our glossary lists them together"}
}

func Example() {
	ctx := context.Background()
	source, target, err := iliads.LoadPair(ctx, "../testdata/disease/clinic.ttl", "../testdata/disease/agency.owl", iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := iliads.Align(ctx, source, target, iliads.Options{
		Scorers:     []similarity.Scorer{glossary{"averageCases": "cases_per_year"}},
		Explainable: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	explanations, err := result.Explain("averageCases", "cases_per_year")
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range explanations[0].Evidence {
		if e.Source == "glossary" {
			fmt.Printf("accepted: %t; %+.1f %s\n", explanations[0].Accepted, e.Weight, e.Detail)
		}
	}
	// Output: accepted: true; +12.0 our glossary lists them together
}
