package cluster_test

import (
	"context"
	"fmt"
	"log"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/cluster"
	"github.com/iliads/iliads/owl"
	"github.com/iliads/iliads/similarity"
)

// sameLabel speaks for two entities that have one label.
type sameLabel struct{}

func (sameLabel) Name() string { return "label" }

func (sameLabel) Propose(_ context.Context, s similarity.State, emit func(source, target owl.Entity)) error {
	byLabel := map[string][]owl.Entity{}
	for target := range s.Target.Entities() {
		byLabel[target.Label()] = append(byLabel[target.Label()], target)
	}
	for source := range s.Source.Entities() {
		for _, target := range byLabel[source.Label()] {
			emit(source, target)
		}
	}
	return nil
}

func (sameLabel) Score(_ similarity.State, source, target owl.Entity) similarity.Evidence {
	if source.Label() != target.Label() {
		return similarity.Evidence{}
	}
	// A name that heads a branch is less often a homonym.
	return similarity.Evidence{Weight: 7 + float64(min(len(source.Children()), 1)), Detail: "one label"}
}

// Both inputs have a Person and a Culture, but one Culture is a bacterium and the other
// is people. The reasoner keeps that pair out.
func Example() {
	ctx := context.Background()
	source, target, err := iliads.LoadPair(ctx, "../testdata/disease/clinic.ttl", "../testdata/disease/agency.owl", iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := cluster.Run(ctx, source.Model(), target.Model(), cluster.Options{Scorers: []similarity.Scorer{sameLabel{}}})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range result.Correspondences {
		fmt.Printf("%s %s %s %.2f\n", c.Source.Name(), c.Relation, c.Target.Name(), c.Confidence)
	}
	// Output:
	// Botulism = Botulism 0.88
	// Person = Person 0.95
	// Salmonellosis = Salmonellosis 0.88
}
