// Package diff finds what changed between two alignments.
package diff

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/rdf"
)

// tolerance is below the three decimals that confidences are written with.
const tolerance = 0.0005

// The kinds of change.
const (
	Added   = "added"
	Removed = "removed"
	// Changed is a pair whose relation is another, and Rescored one whose confidence alone is.
	Changed  = "changed"
	Rescored = "rescored"
)

// Change is what became of a pair. An entity without an IRI stands for "no match".
type Change struct {
	Kind   string           `json:"change"`
	Source alignment.Entity `json:"source"`
	Target alignment.Entity `json:"target"`
	// Old is nil for a pair that was added, and New for one that was removed.
	Old *State `json:"old,omitempty"`
	New *State `json:"new,omitempty"`
}

// State is what an alignment says of a pair.
type State struct {
	// Relation is a sign or the name of a predicate, after "not" for a rejected pair. Several are joined by commas.
	Relation   string  `json:"relation"`
	Confidence float64 `json:"confidence"`
}

type pair [2]string

type entry struct {
	source, target alignment.Entity
	relations      []string
	confidence     float64
}

func (e *entry) state() *State {
	if e == nil {
		return nil
	}
	return &State{strings.Join(slices.Compact(slices.Sorted(slices.Values(e.relations))), ", "), e.confidence}
}

// Between returns the changes, sorted by source and target. A pair is the same whichever way round it is written.
func Between(before, after *alignment.Alignment) []Change {
	old := entries(before, nil)
	now := entries(after, old)
	both := maps.Clone(old)
	maps.Copy(both, now)
	var changes []Change
	for p, e := range both {
		c := Change{Source: e.source, Target: e.target, Old: old[p].state(), New: now[p].state()}
		if was := old[p]; was != nil {
			c.Source.Label, c.Target.Label = cmp.Or(c.Source.Label, was.source.Label), cmp.Or(c.Target.Label, was.target.Label)
		}
		switch {
		case c.Old == nil:
			c.Kind = Added
		case c.New == nil:
			c.Kind = Removed
		case c.Old.Relation != c.New.Relation:
			c.Kind = Changed
		case math.Abs(c.Old.Confidence-c.New.Confidence) > tolerance:
			c.Kind = Rescored
		default:
			continue
		}
		changes = append(changes, c)
	}
	slices.SortFunc(changes, func(a, b Change) int {
		return cmp.Or(strings.Compare(a.Source.IRI, b.Source.IRI), strings.Compare(a.Target.IRI, b.Target.IRI))
	})
	return changes
}

func pairOf(c *alignment.Correspondence) pair {
	return pair{rdf.WithoutFolders(c.Source.IRI), rdf.WithoutFolders(c.Target.IRI)}
}

// entries turns a pair round if it is known only that way, from earlier entries.
func entries(a *alignment.Alignment, earlier map[pair]*entry) map[pair]*entry {
	found := map[pair]*entry{}
	for list, pairs := range [][]alignment.Correspondence{a.Correspondences, a.Rejected, a.NoMatch} {
		for _, c := range pairs {
			if p := pairOf(&c); earlier[p] == nil && earlier[pair{p[1], p[0]}] != nil {
				c = c.Mirror()
			}
			e := found[pairOf(&c)]
			if e == nil {
				e = &entry{source: c.Source, target: c.Target}
				found[pairOf(&c)] = e
			}
			relation := string(c.Relation)
			switch {
			case c.Relation == alignment.Unknown && c.Predicate != "":
				relation = c.Predicate[strings.LastIndexAny(c.Predicate, "#/")+1:]
			case list == 1 && c.Predicate == "":
				relation = string(alignment.Equivalent)
			}
			if list == 1 {
				relation = "not " + relation
			}
			e.relations, e.confidence = append(e.relations, relation), max(e.confidence, c.Confidence)
		}
	}
	return found
}
