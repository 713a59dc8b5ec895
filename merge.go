package iliads

import (
	"context"
	"fmt"
	"io"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/merge"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/syntax/rdfxml"
	"github.com/iliads/iliads/internal/syntax/turtle"
)

// Merge writes the integrated ontology in the syntax "rdfxml" or "turtle": every axiom
// and annotation of both ontologies, and each correspondence as an axiom annotated with
// its confidence. It takes the alignment as it is; [Repair] makes one coherent.
func Merge(ctx context.Context, w io.Writer, source, target *Ontology, a *alignment.Alignment, syntax string) error {
	write := rdfxml.Write
	if syntax == "turtle" {
		write = turtle.Write
	} else if syntax != "rdfxml" {
		return fmt.Errorf("syntax: %q is not one of rdfxml, turtle", syntax)
	}
	j, err := joinPair(source, target, a)
	if err != nil {
		return err
	}
	bridge := &alignment.Alignment{
		Source: alignment.Ontology{IRI: source.IRI()}, Target: alignment.Ontology{IRI: target.IRI()},
		Correspondences: make([]alignment.Correspondence, j.simple),
	}
	for i := range j.simple {
		c := j.described(i)
		c.Source.Label, c.Target.Label = "", "" // the ontologies have their own
		bridge.Correspondences[i] = c
	}
	merged, err := merge.Graphs(ctx, j.sides[owl.Left].Graph(), j.sides[owl.Right].Graph(), bridge, j.stateComplex)
	if err != nil {
		return err
	}
	return write(w, merged)
}
