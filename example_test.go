package iliads_test

import (
	"context"
	"fmt"
	"log"

	"github.com/iliads/iliads"
)

func ExampleAlign() {
	ctx := context.Background()
	source, target, err := iliads.LoadPair(ctx, "testdata/disease/clinic.ttl", "testdata/disease/agency.owl", iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := iliads.Align(ctx, source, target, iliads.Options{Kinds: []string{"class"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range result.Correspondences {
		fmt.Println(c.Source.Label, c.Relation, c.Target.Label)
	}
	// Output:
	// BacterialInfection = Infection_by_bacteria
	// Bacterium = Bacteria
	// Condition = Medical_condition
	// FoodPoisoning = Food_borne_disease
	// Infection = Infections
	// Person = Person
	// Physician = Doctor
	// Physician > Hospital_physician
	// ViralInfection = Virus_infection
}

func ExampleExplain() {
	ctx := context.Background()
	source, target, err := iliads.LoadPair(ctx, "testdata/disease/clinic.ttl", "testdata/disease/agency.owl", iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	explanations, err := iliads.Explain(ctx, source, target, "Culture", "Culture", iliads.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(explanations[0].Reason)
	// Output:
	// vetoed by the reasoner: clinic:Culture can have no members if clinic:Person = agency:Person and clinic:Culture = agency:Culture
}
