// A program of another module that uses the library.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/iliads/iliads"
)

func main() {
	ctx := context.Background()
	source, target, err := iliads.LoadPair(ctx, os.Args[1], os.Args[2], iliads.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := iliads.Align(ctx, source, target, iliads.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range result.Correspondences {
		fmt.Println(c.Source.Label, c.Relation, c.Target.Label)
	}
}
