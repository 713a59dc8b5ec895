package load

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// Side is one input of an alignment.
type Side struct {
	*Document
	Model *owl.Ontology
}

// Pair loads two inputs at once. Warnings and errors come as if the source had been loaded first.
// If one imports the other, that import is not followed. What a table leaves open, the other
// input settles.
func Pair(ctx context.Context, locations [2]string, opts [2]Options) (sides [2]Side, err error) {
	if locations[0] == input.Stdin && locations[1] == input.Stdin {
		return sides, errors.New("only one of the inputs can be standard input")
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	lenient := opts[0].Table == opts[1].Table
	one := func(i int, warn func(error)) (s Side, err error) {
		o := opts[i]
		o.Partner, o.Warn, o.Table.Lenient = locations[1-i], warn, lenient
		if s.Document, err = Graph(ctx, locations[i], o); err == nil {
			s.Model, err = s.Ontology(ctx)
		}
		return s, err
	}
	var second Side
	var held []error
	var group errgroup.Group
	direct := false
	group.Go(func() (err error) {
		second, err = one(1, func(warning error) {
			if held = append(held, warning); direct && opts[1].Warn != nil {
				opts[1].Warn(warning)
			}
		})
		return err
	})
	first, err := one(0, opts[0].Warn)
	if err != nil {
		return sides, err // not waiting: the target may be a stream that never ends
	}
	if err := group.Wait(); err != nil {
		return sides, err
	}
	if direct = true; opts[1].Warn != nil {
		for _, warning := range held {
			opts[1].Warn(warning)
		}
	}
	sides = [2]Side{first, second}
	if err := CheckUsed(opts[0], first.Document, second.Document); err != nil && lenient {
		return sides, err
	}
	if err := settleRows(ctx, &sides); err != nil {
		return sides, err
	}
	sides[0].Model, sides[1].Model, err = Apart(ctx, sides[0].Model, sides[1].Model)
	return sides, err
}

// CheckUsed refuses an option that applied to none of the documents.
func CheckUsed(opts Options, documents ...*Document) error {
	var used document.TableOptions
	var properties, names []string
	for _, d := range documents {
		if properties, names = append(properties, d.LabelProperties...), append(names, d.Name); d.Table != nil {
			used.IDColumn += d.Table.Used.IDColumn
			used.LabelColumn += d.Table.Used.LabelColumn
			used.Sheet += d.Table.Used.Sheet
		}
	}
	files := strings.Join(names, " and ")
	for _, o := range [...][3]string{
		{"column", opts.Table.IDColumn, used.IDColumn}, {"column", opts.Table.LabelColumn, used.LabelColumn}, {"sheet", opts.Table.Sheet, used.Sheet},
	} {
		if o[1] != "" && o[2] == "" {
			return fmt.Errorf("%s: there is no %s %q", files, o[0], o[1])
		}
	}
	for _, property := range opts.LabelProperties {
		if !slices.Contains(properties, property) && opts.Warn != nil {
			opts.Warn(fmt.Errorf("%s: nothing has the label property %s", files, property))
		}
	}
	return nil
}

// settleRows reads a table whose rows were only guessed as the kind of entity that the other input has.
func settleRows(ctx context.Context, sides *[2]Side) (err error) {
	for i := range sides {
		s, other := &sides[i], sides[1-i]
		if s.Table == nil || s.Table.Certain {
			continue
		}
		rows := document.Records // more values are more evidence
		if other.Table == nil {
			rows = likeRows(s.Table, other.Model)
		} else if other.Table.Certain || other.Table.Rows == s.Table.Rows {
			rows = other.Table.Rows
		}
		if rows != s.Table.Rows {
			s.Document = s.Table.As(rows)
			if s.Model, err = s.Ontology(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// likeRows says whether more of a table's labels name classes or individuals of an ontology. If
// that does not decide, the guess stands unless the ontology has hardly any entity of its kind.
func likeRows(t *document.Table, o *owl.Ontology) string {
	classes, individuals := o.Count(owl.Class), o.Count(owl.Individual)
	if classes > 0 && individuals > 0 {
		switch ofClasses, ofIndividuals := countNamed(t.Labels(), o); {
		case ofClasses > ofIndividuals:
			return document.Terms
		case ofIndividuals > ofClasses:
			return document.Records
		}
	}
	const hardly = 10
	switch {
	case individuals*hardly < classes:
		return document.Terms
	case classes*hardly < individuals:
		return document.Records
	}
	return t.Rows
}

// countNamed counts the labels that are the name of a class, and those that are a name or a value of an individual.
func countNamed(labels []string, o *owl.Ontology) (ofClasses, ofIndividuals int) {
	fold := func(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", " ")) }
	count := func(k owl.Kind) (n int) {
		wanted := make(map[string]bool, len(labels))
		for _, label := range labels {
			wanted[fold(label)] = true
		}
		meet := func(name string) {
			if name = fold(name); wanted[name] {
				n, wanted[name] = n+1, false
			}
		}
		for e := range o.All(k) {
			meet(o.LocalName(e))
			for _, name := range o.Names(e) {
				meet(o.Text(name.Value))
			}
			for _, fact := range o.Facts(e) {
				if fact.Object == owl.None {
					meet(o.Text(fact.Value))
				}
			}
		}
		return n
	}
	return count(owl.Class), count(owl.Individual)
}

// Apart returns two inputs whose made-up IRIs differ. Those hold only a file's name, so two files of one name
// also get the folders in which their paths differ.
func Apart(ctx context.Context, a, b *owl.Ontology) (_, _ *owl.Ontology, err error) {
	home := a.Graph().Home()
	if home.Namespace == "" || home.Namespace != b.Graph().Home().Namespace || !strings.HasPrefix(home.Namespace, "file:///") {
		return a, b, nil
	}
	sides := [2]*owl.Ontology{a, b}
	var folders [2][]string
	for i, o := range sides {
		folders[i] = strings.Split(strings.TrimPrefix(input.URL(filepath.Dir(o.Location())), "file://"), "/")
		slices.Reverse(folders[i])
	}
	same := 0
	for same < min(len(folders[0]), len(folders[1])) && folders[0][same] == folders[1][same] {
		same++
	}
	if slices.Equal(folders[0], folders[1]) {
		return a, b, nil
	}
	for i, o := range sides {
		own := folders[i][:min(same+1, len(folders[i]))]
		slices.Reverse(own)
		namespace := "file:///" + strings.TrimLeft(strings.Join(own, "/")+"/", "/") + strings.TrimPrefix(home.Namespace, "file:///")
		if sides[i], err = owl.Build(ctx, rdf.Rehomed(o.Graph(), namespace), o.Location()); err != nil {
			return nil, nil, err
		}
	}
	return sides[0], sides[1], nil
}
