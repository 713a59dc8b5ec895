package decisions

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sniff"
	"github.com/iliads/iliads/internal/sssom"
	"github.com/iliads/iliads/internal/syntax"
)

// Verdict is what a person says of a pair: the sign of the relation that they
// confirm, or one of the constants.
type Verdict string

// The verdicts that confirm no relation.
const (
	Undecided Verdict = ""
	Rejected  Verdict = "not"     // skos:exactMatch with the modifier Not: in no relation at all
	Close     Verdict = "close"   // skos:closeMatch
	Related   Verdict = "related" // skos:relatedMatch
	Unsure    Verdict = "unsure"  // skos:mappingRelation, which has no effect on an alignment
	NoMatch   Verdict = "none"    // sssom:NoTermFound in the place of the entity that has no IRI
)

// Decision gives a pair a verdict. Undecided withdraws the one that it has.
type Decision struct {
	Source, Target alignment.Entity
	Verdict        Verdict
	// Author comes from [Author], and Date is as 2024-12-31. They replace those of the pair's
	// row if they are set or the verdict changes. Comment replaces the row's always.
	Author, Date, Comment string
	// Machine says that a matcher made the row. In an update it withdraws only a person's rows,
	// so that the matcher's counts again.
	Machine bool
}

// Author returns a person as the file will name them: by an IRI for an ORCID or an address
// of mail, and otherwise as given.
func Author(name string) string {
	name = strings.TrimSpace(name)
	if id := regexp.MustCompile(`^(?i:orcid:|(?:https?://)?orcid\.org/)?(\d{4}-\d{4}-\d{4}-\d{3}[\dX])$`).FindStringSubmatch(name); id != nil {
		return "https://orcid.org/" + id[1]
	}
	if regexp.MustCompile(`^[^\s:@|]+@[^\s:@|/#]+$`).MatchString(name) {
		return "mailto:" + name
	}
	return name
}

// Saved is the file at one moment. It never changes.
type Saved struct {
	// Decisions has one for each row that holds a verdict, in the order of the file. A matcher's
	// row that a person overruled holds none.
	Decisions []Decision
	// Alignment returns the file as align reads it.
	Alignment func() *alignment.Alignment

	content []byte
	// table and mappings are nil after a splice, and layout if the file does not suit one.
	table    *sssom.Table
	mappings []sssom.Mapping
	layout   *layout
}

func (s *Store) parse(content []byte) (*Saved, error) {
	table, err := parseTable(content, sssom.Options{Name: s.path, Metadata: sssom.MetadataBeside(s.path), Inputs: s.inputs})
	if err != nil {
		return nil, err
	}
	saved := s.newSaved(content)
	saved.table = table
	if saved.mappings, err = table.Mappings(); err != nil {
		return nil, err
	}
	for row, m := range saved.mappings {
		if v := verdictOf(m); v != Undecided {
			saved.Decisions = append(saved.Decisions, Decision{
				Source:  alignment.Entity{IRI: m.Subject, Label: table.Get(row, sssom.SubjectLabel)},
				Target:  alignment.Entity{IRI: m.Object, Label: table.Get(row, sssom.ObjectLabel)},
				Verdict: v, Machine: m.Machine,
				Author: table.Author(row), Date: table.Get(row, sssom.Date), Comment: table.Get(row, sssom.Comment),
			})
		}
	}
	saved.layout = layoutOf(content, table, saved.mappings)
	return saved, nil
}

func (s *Store) newSaved(content []byte) *Saved {
	opts := alignment.ReadOptions{Metadata: sssom.MetadataBeside(s.path), Source: s.inputs[0], Target: s.inputs[1]}
	return &Saved{content: content, Alignment: sync.OnceValue(func() *alignment.Alignment {
		a, err := alignment.Read(context.Background(), bytes.NewReader(content), s.path, opts)
		if err != nil { // the store has read the same rows
			return &alignment.Alignment{}
		}
		return a
	})}
}

func parseTable(content []byte, opts sssom.Options) (*sssom.Table, error) {
	kind, whole, err := sniff.Peek(bytes.NewReader(content), opts.Name)
	if err != nil {
		return nil, err
	}
	if kind != sniff.Table && kind != sniff.SSSOMJSON {
		return nil, fmt.Errorf("%s: a review rewrites its decisions, so they must be a table: SSSOM, TSV or CSV; `iliads convert` makes one", opts.Name)
	}
	text, err := input.ReadAll(whole, syntax.Options{File: opts.Name})
	if err != nil {
		return nil, err
	}
	if kind == sniff.SSSOMJSON {
		return sssom.ParseJSON(text, opts)
	}
	return sssom.Parse(text, opts)
}

func verdictOf(m sssom.Mapping) Verdict {
	switch {
	case m.Inert, m.Negated && m.Predicate != "":
		return Undecided
	case m.Subject == "" || m.Object == "":
		if m.Relation == "<" || m.Relation == ">" {
			return Undecided
		}
		return NoMatch
	case m.Negated, m.Relation == "%":
		return Rejected
	case m.Relation != "?":
		return Verdict(m.Relation)
	case m.Predicate == sssom.CloseMatch:
		return Close
	case m.Predicate == sssom.RelatedMatch:
		return Related
	case m.Predicate == "" && m.Manual:
		return Unsure
	}
	return Undecided
}
