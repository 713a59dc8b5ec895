package iliads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/plain"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/reasoner"
)

// Report is what [Check] found. The input is coherent if it has no Conflicts and
// nothing Undecided.
type Report struct {
	// Consistent says whether the axioms have a model; nil if that was not decided.
	Consistent *bool
	// Conflicts starts with those that the ontologies have without the alignment.
	Conflicts []Conflict
	// Undecided says, a sentence each, why there may be more conflicts.
	Undecided []string
	// Notes holds what else a user should know.
	Notes []string
}

// Conflict is a contradiction, or a class that can have no members.
type Conflict struct {
	// Summary says in a clause what goes wrong.
	Summary string
	// Unsatisfiable holds the IRI of the class, then those of subclasses that fall with
	// it. It is empty for a contradiction.
	Unsatisfiable []string
	// Axioms is a small set that causes the conflict, as sentences over labels.
	Axioms []string
	// Correspondences holds the alignment's part in those axioms. It is empty if the
	// ontologies have the conflict by themselves. An expression has a Label and no IRI.
	Correspondences []alignment.Correspondence
}

// Check tests two ontologies and an alignment of them for consistency and for classes
// that can have no members. To test one ontology, leave target and a nil. If the
// context ends first, it returns what it knows together with the context's error.
func Check(ctx context.Context, source, target *Ontology, a *alignment.Alignment) (*Report, error) {
	j, err := join(source, target, a)
	if err == nil {
		err = j.bridgeClassCells(ctx)
	}
	if err != nil {
		return nil, err
	}
	found, err := sealed.Open(reasoner.Parts()).Check(ctx, j.sides, j.bridges)
	r := &Report{Undecided: slices.Concat(found.Undecided, j.undecided()), Notes: slices.Concat(found.Warnings, j.notes())}
	if found.Consistent != nil && (!*found.Consistent || len(j.unread) == 0) {
		r.Consistent = found.Consistent
	}
	for i := range found.Conflicts {
		r.Conflicts = append(r.Conflicts, j.conflict(ctx, &found.Conflicts[i]))
	}
	return r, err
}

// joined is two ontologies with the correspondences of an alignment as bridges.
type joined struct {
	sides [2]*owl.Ontology
	// cells[:simple] holds the alignment's correspondences; the rest stand for its complex cells.
	cells      []alignment.Correspondence
	simple     int
	classCells []classCell
	bridges    []owl.Bridge
	// cellsOf gives the indexes of the cells that state a bridge.
	cellsOf map[owl.Bridge][]int
	// stale holds the cells that name an entity of neither ontology; unread, those that
	// may have a logical meaning that no bridge can carry.
	stale, unread []int
}

func join(source, target *Ontology, a *alignment.Alignment) (*joined, error) {
	if err := loaded(source); err != nil {
		return nil, err
	}
	j := &joined{sides: [2]*owl.Ontology{source.model}, cellsOf: map[owl.Bridge][]int{}}
	if target == nil && a == nil {
		return j, nil
	}
	source, target, err := apart(source, target)
	if err != nil {
		return nil, err
	}
	if a == nil {
		return nil, errors.New("two ontologies need an alignment, which may be empty")
	}
	j.sides, j.cells = [2]*owl.Ontology{source.model, target.model}, a.Correspondences
	known := func(iri string) bool {
		return source.model.Lookup(iri) != nil || target.model.Lookup(iri) != nil ||
			iri == rdf.NamespaceOWL+"Thing" || iri == rdf.NamespaceOWL+"Nothing"
	}
	for i, c := range j.cells {
		switch b, ok := engine.Resolve(source.model, target.model, c); {
		case c.Relation == alignment.Unknown, c.Source.IRI == c.Target.IRI && c.Relation != alignment.Incompatible:
		case ok && c.Relation != alignment.Incompatible:
			j.addBridge(b, i)
		case !known(c.Source.IRI) || !known(c.Target.IRI):
			j.stale = append(j.stale, i)
		default:
			j.unread = append(j.unread, i)
		}
	}
	j.addComplex(a.Complex)
	return j, nil
}

func (j *joined) notes() []string {
	return j.leftOut(j.stale, "naming an entity that neither ontology has")
}

func (j *joined) undecided() []string {
	return j.leftOut(j.unread, "other than between class expressions or like entities of the two ontologies")
}

func (j *joined) leftOut(cells []int, why string) []string {
	if len(cells) == 0 {
		return nil
	}
	c := j.cells[cells[0]]
	return []string{fmt.Sprintf("the reasoner left out %s %s, such as %s %s %s",
		plain.Count(len(cells), "correspondence"), why, cmp.Or(c.Source.IRI, c.Source.Label), c.Relation, cmp.Or(c.Target.IRI, c.Target.Label))}
}

// conflict leaves out the axioms, which are slow to write, once the context has ended.
func (j *joined) conflict(ctx context.Context, c *reasoning.Conflict) Conflict {
	conflict := Conflict{Summary: c.Summary(), Unsatisfiable: c.Classes()}
	if ctx.Err() == nil {
		conflict.Axioms = c.Axioms()
	}
	for _, b := range c.Bridges {
		conflict.Correspondences = append(conflict.Correspondences, j.cells[j.cellsOf[b][0]])
	}
	return conflict
}
