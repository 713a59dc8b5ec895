// Command fit fits the weights of package schema to benchmark tracks. It prints them for
// weights.go, and how each track fares under weights that were fitted without it. The
// clues depend on the matches, so after a change fit twice. Run it from the root of the
// repository.
//
//	fit FOLDER TRACK...
package main

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/tools/tracks"
)

// example is a candidate that its reference judges.
type example struct {
	// ends numbers its two entities, apart from those of other cases.
	ends  [2]int
	clues []float64
	right bool
}

// sample is the examples of a track, and the size of its references.
type sample struct {
	name     string
	examples []example
	wanted   int
}

func main() {
	if len(os.Args) < 4 {
		log.Fatal("usage: fit FOLDER TRACK TRACK...")
	}
	names := clueNames()
	var samples []sample
	for _, name := range os.Args[2:] {
		s, err := observe(context.Background(), os.Args[1], name)
		if err != nil {
			log.Fatal(err)
		}
		samples = append(samples, s)
	}
	weights := fit(samples, names)
	for i, name := range names {
		fmt.Printf("%s: %.1f, ", name, weights[i])
	}
	fmt.Println("\n\n| Track | F1, fitted on all | F1, fitted on the others |\n|---|--:|--:|")
	for i, s := range samples {
		fmt.Printf("| %s | %.3f | %.3f |\n", s.name, s.f1(weights), s.f1(fit(slices.Concat(samples[:i], samples[i+1:]), names)))
	}
}

// clueNames reads the names of the clues from their declaration.
func clueNames() (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), "similarity/internal/schema/clues.go", nil, 0)
	if err != nil {
		log.Fatal(err)
	}
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.ValueSpec); ok {
			names = append(names, spec.Names[0].Name)
		}
	}
	return names[:slices.Index(names, "clueCount")]
}

func observe(ctx context.Context, folder, name string) (sample, error) {
	s := sample{name: name}
	track, err := tracks.Load(ctx, folder, name)
	if err != nil {
		return s, err
	}
	settings, err := config.Default(config.Auto)
	if err != nil {
		return s, err
	}
	track.Protocol.Relations = eval.Equivalence
	first := 0
	for _, c := range track.Cases {
		outcome, err := engine.Run(ctx, c.Source, c.Target, engine.Options{Settings: settings, Report: engine.Report{NoEvidence: true, NoSubsumptions: true}})
		if err != nil {
			return s, err
		}
		s.add(c, outcome, track.Protocol, first)
		first += c.Source.Len() + c.Target.Len()
	}
	return s, nil
}

// add keeps the observations that the reference has as right or wrong.
func (s *sample) add(c tracks.Case, outcome *engine.Outcome, protocol eval.Protocol, first int) {
	var cells []alignment.Correspondence
	observed := map[[2]string]example{}
	for p, clues := range outcome.Observations {
		source, target := engine.Describe(c.Source, p[owl.Left]), engine.Describe(c.Target, p[owl.Right])
		cells = append(cells, alignment.Correspondence{Source: source, Target: target, Relation: alignment.Equivalent})
		observed[[2]string{source.IRI, target.IRI}] = example{[2]int{first + int(p[owl.Left]), first + c.Source.Len() + int(p[owl.Right])}, clues, false}
	}
	keep := func(cells []alignment.Correspondence, right bool) {
		for _, cell := range cells {
			if e, ok := observed[[2]string{cell.Source.IRI, cell.Target.IRI}]; ok {
				e.right = right
				s.examples = append(s.examples, e)
			}
		}
	}
	keep(c.Compare(cells, protocol).WrongPairs, false)
	wanted := slices.DeleteFunc(c.Compare(nil, protocol).MissedPairs, func(cell alignment.Correspondence) bool {
		entities := c.Source.Lookup(cell.Source.IRI)
		return len(entities) > 0 && c.Source.Kind(entities[0]) == owl.Individual
	})
	keep(wanted, true)
	s.wanted += len(wanted)
}
