package iliads

import (
	"context"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/edoal"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/reasoning"
)

// classCell is a cell between two class expressions. Besides those of EDOAL, these are the
// cells that no bridge can carry: "%", one with owl:Thing, and one within an ontology.
type classCell struct {
	index int
	ends  [2]*edoal.Element
}

// addComplex appends the complex cells to j.cells, each end labelled with its text, and moves
// all the cells that are between classes from j.unread to j.classCells.
func (j *joined) addComplex(cells []alignment.Complex) {
	var candidates []classCell
	for _, i := range j.unread {
		candidates = append(candidates, classCell{i, [2]*edoal.Element{{IRI: j.cells[i].Source.IRI}, {IRI: j.cells[i].Target.IRI}}})
	}
	j.simple, j.cells, j.unread = len(j.cells), slices.Clip(j.cells), nil
	for _, c := range cells {
		source, _ := edoal.Parse(c.Source) // nil, and so unread, if it is not XML
		target, _ := edoal.Parse(c.Target)
		if c.Relation != alignment.Unknown {
			candidates = append(candidates, classCell{len(j.cells), [2]*edoal.Element{source, target}})
		}
		j.cells = append(j.cells, alignment.Correspondence{Relation: c.Relation, Confidence: c.Confidence})
	}
	trial := edoal.Translator{Graph: rdf.NewBuilder(), Sides: j.sides}
	for _, c := range candidates {
		readable, cell := true, &j.cells[c.index]
		for s, end := range [...]*alignment.Entity{&cell.Source, &cell.Target} {
			class, ok := edoal.Class{Text: "an expression"}, false
			if c.ends[s] != nil {
				if translated, isClass := trial.Class(c.ends[s]); isClass {
					class, ok = translated, true
				}
				if c.index >= j.simple {
					end.IRI = c.ends[s].IRI
				}
			}
			if readable = readable && ok; c.index >= j.simple && (ok || end.IRI == "") {
				end.Label = class.Text
			}
		}
		if readable {
			j.classCells = append(j.classCells, c)
		} else {
			j.unread = append(j.unread, c.index)
		}
	}
}

// translate returns the two ends of a cell and how the first stands to the second. "A % B" is "A < not B".
func (j *joined) translate(graphs [2]*rdf.Builder, c classCell) (ends [2]edoal.Class, relation owl.Relation) {
	sign := j.cells[c.index].Relation
	for s, e := range c.ends {
		t := edoal.Translator{Graph: graphs[s], Sides: j.sides}
		if ends[s], _ = t.Class(e); s == 1 && sign == alignment.Incompatible {
			ends[s] = t.Not(ends[s])
		}
	}
	return ends, map[alignment.Relation]owl.Relation{
		alignment.Narrower: owl.Narrower, alignment.Incompatible: owl.Narrower, alignment.Broader: owl.Broader,
	}[sign]
}

// bridgeClassCells makes bridges of the class cells. Each ontology gets a class that is defined
// as the expression at its end, so the models are built anew, and the ids of all bridges change.
func (j *joined) bridgeClassCells(ctx context.Context) (err error) {
	if len(j.classCells) == 0 {
		return nil
	}
	var graphs [2]*rdf.Builder
	for s, o := range j.sides {
		graphs[s] = rdf.NewBuilder()
		term := graphs[s].Copier(o.Graph())
		for _, t := range o.Graph().Triples() {
			graphs[s].Add(term(t.S), term(t.P), term(t.O))
		}
	}
	var defined [2]int
	iris, relations := make([][2]string, len(j.classCells)), make([]owl.Relation, len(j.classCells))
	for i, c := range j.classCells {
		var ends [2]edoal.Class
		ends, relations[i] = j.translate(graphs, c)
		for s, g := range graphs {
			iris[i][s] = c.ends[s].IRI
			if o := j.sides[s]; o.Entity(o.Graph().Lookup(iris[i][s]), owl.Class) == owl.None || ends[s].Node != g.IRI(iris[i][s]) {
				iris[i][s], defined[s] = reasoning.AuxiliaryIRI(owl.Side(s), defined[s]), defined[s]+1
				g.Add(g.IRI(iris[i][s]), rdf.OWLEquivalentClass, ends[s].Node)
				g.Add(g.IRI(iris[i][s]), rdf.RDFSLabel, g.Literal(ends[s].Text, rdf.XSDString))
			}
		}
	}
	before := j.sides
	for s, g := range graphs {
		if j.sides[s], err = owl.Build(ctx, g.Graph(), before[s].Location()); err != nil {
			return err
		}
	}
	find := func(s int, iri string, k owl.Kind) owl.ID {
		return j.sides[s].Entity(j.sides[s].Graph().Lookup(iri), k)
	}
	bridges, cellsOf := j.bridges, j.cellsOf
	j.bridges, j.cellsOf = nil, map[owl.Bridge][]int{}
	for _, old := range bridges {
		b := old
		for s, e := range old.Pair {
			b.Pair[s] = find(s, before[s].IRI(e), before[s].Kind(e))
		}
		j.addBridge(b, cellsOf[old]...)
	}
	for i, c := range j.classCells {
		j.addBridge(owl.Bridge{Pair: owl.Pair{find(0, iris[i][0], owl.Class), find(1, iris[i][1], owl.Class)}, Relation: relations[i]}, c.index)
	}
	return nil
}

// addBridge counts the cells as unread if the new declarations have changed the kind of an entity.
func (j *joined) addBridge(b owl.Bridge, cells ...int) {
	if slices.Contains(b.Pair[:], owl.None) {
		j.unread = append(j.unread, cells...)
		return
	}
	if j.cellsOf[b] == nil {
		j.bridges = append(j.bridges, b)
	}
	j.cellsOf[b] = append(j.cellsOf[b], cells...)
}

// stateComplex adds each complex cell between classes to a graph, as an axiom.
func (j *joined) stateComplex(g *rdf.Builder) {
	for _, c := range j.classCells {
		if c.index < j.simple {
			continue
		}
		switch ends, relation := j.translate([2]*rdf.Builder{g, g}, c); relation {
		case owl.Equivalent:
			g.Add(ends[0].Node, rdf.OWLEquivalentClass, ends[1].Node)
		case owl.Narrower:
			g.Add(ends[0].Node, rdf.RDFSSubClassOf, ends[1].Node)
		case owl.Broader:
			g.Add(ends[1].Node, rdf.RDFSSubClassOf, ends[0].Node)
		}
	}
}
