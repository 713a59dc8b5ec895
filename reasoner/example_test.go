package reasoner_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/reasoner"
)

func Example() {
	ctx := context.Background()
	clinic, err := iliads.Load(ctx, "../testdata/disease/clinic.ttl", iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	r, err := reasoner.New(ctx, clinic.Model())
	if err != nil {
		log.Fatal(err)
	}
	infection, _ := clinic.Model().Entity("http://example.org/clinic#Infection")
	poisoning, _ := clinic.Model().Entity("http://example.org/clinic#FoodPoisoning")
	answer, err := r.Subsumes(ctx, infection, poisoning)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Verdict)
	for _, axiom := range slices.Sorted(slices.Values(answer.Axioms)) {
		fmt.Println(axiom)
	}
	// Output:
	// yes
	// BacterialInfection is a subclass of Infection
	// FoodPoisoning is a subclass of BacterialInfection
}
