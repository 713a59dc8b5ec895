package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sssom"
)

// readingFlags says how the inputs are read. Index 0 is the source and 1 the target.
type readingFlags struct {
	syntax, base                       [2]string
	labelProperties, catalogs          []string
	rows, idColumn, labelColumn, sheet perSide
}

// perSide is a flag that holds for both inputs or, if it is given twice, for each in turn.
type perSide []string

func (p *perSide) Set(value string) error {
	if len(*p) == 2 {
		return fmt.Errorf("it is given %d times, for two inputs", len(*p)+1)
	}
	*p = append(*p, value)
	return nil
}

func (p *perSide) String() string { return "" }

func (p *perSide) Type() string { return "string" }

func (p perSide) of(side int) string {
	if len(p) == 0 {
		return ""
	}
	return p[min(side, len(p)-1)]
}

// register adds the flags to every command that reads ontologies or tables.
func (f *readingFlags) register(commands []*cobra.Command) {
	for _, cmd := range commands {
		paired := slices.Contains([]string{"align", "explain", "review", "link", "check", "repair", "merge", "eval"}, cmd.Name())
		if !paired && cmd.Name() != "dedupe" && cmd.Name() != "inspect" {
			continue
		}
		flags, twice := cmd.Flags(), ""
		for i, side := range []string{"source", "target"} {
			if paired {
				flags.StringVar(&f.syntax[i], side+"-syntax", "", "read the "+side+" as the syntax of this `NAME` (default: by content)")
				flags.StringVar(&f.base[i], side+"-base", "", "resolve the "+side+"'s relative IRIs, and name its rows, below this `IRI`")
				choices(cmd, side+"-syntax", load.Syntaxes()...)
				twice = "; given twice, the source's and then the target's"
			}
		}
		flags.StringArrayVar(&f.catalogs, "catalog", nil, "find imports and JSON-LD contexts through an XML catalog `FILE`; repeatable")
		if cmd.Name() != "merge" { // it would write the labels that this adds
			flags.StringArrayVar(&f.labelProperties, "label-property", nil, "take the values of the property with this `IRI` as labels; repeatable")
		}
		flags.Var(&f.rows, "rows", "`KIND` of a table's rows: terms or records"+twice)
		flags.Var(&f.idColumn, "id-column", "`COLUMN` of a table's ids, by name or number"+twice)
		flags.Var(&f.labelColumn, "label-column", "`COLUMN` of a table's labels"+twice)
		flags.Var(&f.sheet, "sheet", "`SHEET` of a workbook"+twice)
		choices(cmd, "rows", "terms", "records")
	}
}

// isReadingFlag reports whether a flag is one of readingFlags.
func isReadingFlag(name string) bool {
	return slices.Contains([]string{
		"source-syntax", "target-syntax", "source-base", "target-base", "catalog", "label-property", "rows", "id-column", "label-column", "sheet",
	}, name)
}

// sideOptions says how to read the source (0) or the target (1).
func (a *app) sideOptions(side int) iliads.LoadOptions {
	f := &a.reading
	return iliads.LoadOptions{
		Stdin: a.stdin, Warn: a.warn, Syntax: f.syntax[side], Base: f.base[side], Catalogs: f.catalogs, LabelProperties: f.labelProperties,
		Rows: f.rows.of(side), IDColumn: f.idColumn.of(side), LabelColumn: f.labelColumn.of(side), Sheet: f.sheet.of(side),
	}
}

// adopt makes two ontologies the inputs by whose identifiers alignments are read and written.
func (a *app) adopt(source, target *iliads.Ontology) {
	a.inputs = [2]*iliads.Ontology{source, target}
	for _, o := range slices.Compact(slices.Clone(a.inputs[:])) {
		if o.Note() != "" {
			a.say("note: %s", o.Note())
		}
	}
}

// loadAlignment reads an alignment in any format. Once the inputs are loaded, it may name
// entities as they do.
func (a *app) loadAlignment(ctx context.Context, location string) (*alignment.Alignment, error) {
	if a.inputs[0] == nil {
		return a.loadAlignmentOf(ctx, location, nil, nil)
	}
	return a.loadAlignmentOf(ctx, location, a.inputs[0], a.inputs[1])
}

func (a *app) loadAlignmentOf(ctx context.Context, location string, source, target alignment.Input) (*alignment.Alignment, error) {
	a.progress("reading", 0)
	return abandoning(ctx, func() (*alignment.Alignment, error) {
		return alignment.Load(ctx, location, alignment.ReadOptions{Stdin: a.stdin, Warn: a.warn, Source: source, Target: target})
	})
}

// loadDecisions is loadAlignment, but takes a file for a matcher's work if it has scores and no justifications.
func (a *app) loadDecisions(ctx context.Context, location string) (*alignment.Alignment, error) {
	if location == "" {
		return nil, nil
	}
	decisions, err := a.loadAlignment(ctx, location)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(decisions.Correspondences, func(c alignment.Correspondence) bool { return !c.Confirmed && (c.Confidence < 1 || c.Order > 0) }) {
		return decisions, nil
	}
	for i := range decisions.Correspondences {
		c := &decisions.Correspondences[i]
		if c.Provenance == nil && !c.Confirmed {
			c.Provenance = &alignment.Provenance{}
		}
		if !c.Confirmed && c.Provenance.Justification == "" {
			c.Provenance.Justification = sssom.Unspecified
		}
	}
	return decisions, nil
}

// loadBoth reads two alignments of the same inputs. Without those inputs, one may name entities
// by the ids and CURIEs that the other has IRIs for.
func (a *app) loadBoth(ctx context.Context, first, second string) (x, y *alignment.Alignment, err error) {
	if x, err = a.loadAlignment(ctx, first); err == nil && a.inputs[0] != nil {
		y, err = a.loadAlignment(ctx, second)
		return x, y, err
	}
	if err == nil {
		y, err = a.loadBeside(ctx, second, x)
		return x, y, err
	}
	if first == input.Stdin || a.inputs[0] != nil {
		return nil, nil, err
	}
	y, secondErr := a.loadAlignment(ctx, second)
	if secondErr != nil {
		return nil, nil, err
	}
	x, err = a.loadBeside(ctx, first, y)
	return x, y, err
}

// loadBeside reads an alignment as if the entities of another were all of its inputs.
func (a *app) loadBeside(ctx context.Context, location string, other *alignment.Alignment) (*alignment.Alignment, error) {
	sides := [2]mentioned{newMentioned(), newMentioned()}
	for _, c := range other.Correspondences {
		sides[0].add(c.Source)
		sides[1].add(c.Target)
	}
	return a.loadAlignmentOf(ctx, location, &sides[0], &sides[1])
}

// mentioned is an input as far as an alignment shows it.
type mentioned struct {
	// iris leads from an identifier to its IRI, and namespaces from its prefix to what that stands for.
	iris, namespaces map[string]string
	home             rdf.Home
}

func (m *mentioned) add(e alignment.Entity) {
	if home := rdf.HomeOf(e.IRI); home.ID(e.IRI) != "" {
		m.home, e.ID = home, home.ID(e.IRI)
	} else if e.ID == "" {
		e.ID = rdf.OBOIdentifier(e.IRI)
	}
	if e.ID == e.IRI {
		return
	}
	m.iris[e.ID] = e.IRI
	if prefix, local, ok := strings.Cut(e.ID, ":"); ok && strings.HasSuffix(e.IRI, local) {
		m.namespaces[prefix] = strings.TrimSuffix(e.IRI, local)
	}
}

func (m *mentioned) Expand(id string) (string, bool) {
	switch prefix, local, isCURIE := strings.Cut(id, ":"); {
	case m.iris[id] != "":
		return m.iris[id], true
	case isCURIE && m.namespaces[prefix] != "":
		return m.namespaces[prefix] + local, false
	case m.home.Rows && id != "" && !strings.Contains(id, ":/"):
		return m.home.Row(id), false
	}
	return "", false
}

func newMentioned() mentioned {
	return mentioned{iris: map[string]string{}, namespaces: map[string]string{}}
}
