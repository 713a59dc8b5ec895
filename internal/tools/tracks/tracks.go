// Package tracks loads benchmark tracks once, for tools that align them many times.
package tracks

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/nearmiss"
	"github.com/iliads/iliads/internal/owl"
)

// Track is a suite with its files loaded.
type Track struct {
	Name     string
	Protocol eval.Protocol
	Cases    []Case
}

// Case is two ontologies and their reference.
type Case struct {
	Source, Target *owl.Ontology
	Reference      *alignment.Alignment
}

// Load reads the track of a name in a folder.
func Load(ctx context.Context, folder, name string) (*Track, error) {
	suite, err := eval.LoadSuite(filepath.Join(folder, name))
	if err != nil {
		return nil, err
	}
	t := &Track{Name: name, Protocol: suite.Protocol, Cases: make([]Case, len(suite.Cases))}
	for i, files := range suite.Cases {
		c := &t.Cases[i]
		if c.Source, err = load.Ontology(ctx, files.Source, load.Options{Partner: files.Target}); err != nil {
			return nil, err
		}
		if c.Target, err = load.Ontology(ctx, files.Target, load.Options{Partner: files.Source}); err != nil {
			return nil, err
		}
		if c.Reference, err = alignment.Load(ctx, files.Reference, alignment.ReadOptions{}); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// Compare scores some correspondences of a case.
func (c Case) Compare(found []alignment.Correspondence, protocol eval.Protocol) eval.Report {
	return eval.Compare(eval.Found{Alignment: &alignment.Alignment{Correspondences: found}}, c.Reference, protocol)
}

// NearMisses returns a track of generated pairs, from so many seeds on.
func NearMisses(ctx context.Context, seed, count uint64) (_ *Track, err error) {
	t := &Track{Name: "near misses", Protocol: eval.Protocol{Relations: eval.Equivalence}}
	for i := range count {
		p, c := nearmiss.Generate(seed+i), Case{Reference: &alignment.Alignment{}}
		if c.Source, err = load.Read(ctx, strings.NewReader(p.Source), "source", load.Options{}); err != nil {
			return nil, err
		}
		if c.Target, err = load.Read(ctx, strings.NewReader(p.Target), "target", load.Options{}); err != nil {
			return nil, err
		}
		for _, right := range p.Right {
			c.Reference.Correspondences = append(c.Reference.Correspondences, alignment.Correspondence{
				Source: alignment.Entity{IRI: right[0]}, Target: alignment.Entity{IRI: right[1]}, Relation: alignment.Equivalent,
			})
		}
		t.Cases = append(t.Cases, c)
	}
	return t, nil
}
