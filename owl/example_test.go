package owl_test

import (
	"context"
	"fmt"
	"log"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/owl"
)

func Example() {
	loaded, err := iliads.Load(context.Background(), "../testdata/disease/clinic.ttl", iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	infection, _ := loaded.Model().Entity("http://example.org/clinic#Infection")
	fmt.Println(infection.Parents(), infection.Children())

	salmonellosis, _ := loaded.Model().Entity("http://example.org/clinic#Salmonellosis")
	for _, fact := range salmonellosis.Facts() {
		fmt.Printf("%s: %s%s\n", fact.Property, fact.Object, fact.Value.Text)
	}
	// Output:
	// [Condition] [BacterialInfection ViralInfection]
	// discoveredBy: DanielElmerSalmon
	// averageCases: 40000
}

func ExampleBuilder() {
	ctx := context.Background()
	var b owl.Builder
	b.Class("urn:mine:1", "infection")
	b.Class("urn:mine:2", "viral infection", "urn:mine:1")
	mine, err := b.Build(ctx)
	if err != nil {
		log.Fatal(err)
	}
	clinic, err := iliads.Load(ctx, "../testdata/disease/clinic.ttl", iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := iliads.Align(ctx, iliads.FromModel(mine), clinic, iliads.Options{Relations: []string{"equivalence"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range result.Correspondences {
		fmt.Println(c.Source.IRI, c.Relation, c.Target.Name())
	}
	// Output:
	// urn:mine:1 = Infection
	// urn:mine:2 = ViralInfection
}
