package coherence

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/prose"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// maxExamples is how many entities a note names.
const maxExamples = 3

// inheritedNotes has a sentence for each origin and sort of inherited conflict.
func (s *survey) inheritedNotes() []string {
	groups := map[string][]*Conflict{}
	for i := range s.inherited {
		c := &s.inherited[i]
		heading := c.origin() + " is incoherent before any alignment"
		if c.Inconsistent() {
			heading = c.origin() + " is inconsistent before any alignment"
		}
		groups[heading] = append(groups[heading], c)
	}
	var notes []string
	for _, heading := range slices.Sorted(maps.Keys(groups)) {
		note := heading + ": " + groups[heading][0].Summary()
		if n := len(groups[heading]); n > 1 {
			note += fmt.Sprintf(" (one of %d conflicts)", n)
		}
		notes = append(notes, note+"; `iliads check` shows why")
	}
	return notes
}

// doubtNotes has a sentence for each reason why tests were undecided.
func (s *survey) doubtNotes() []string {
	groups := map[tableau.Doubt][]logic.Concept{}
	for _, c := range slices.Sorted(maps.Keys(s.doubts)) {
		groups[s.doubts[c]] = append(groups[s.doubts[c]], c)
	}
	var notes []string
	for _, doubt := range slices.Sorted(maps.Keys(groups)) {
		notes = append(notes, fmt.Sprintf("the reasoner could not decide on %s: %s", s.examples(groups[doubt]), doubt))
	}
	return notes
}

// examples names the first few of some entities, and counts the rest.
func (s *survey) examples(concepts []logic.Concept) string {
	w := prose.NewWriter(s.sides, s.theory.Views())
	var names []string
	for _, c := range concepts[:min(len(concepts), maxExamples)] {
		name := "Thing"
		if side, e := s.theory.Entity(c); c != logic.Thing {
			name = w.Name(prose.Entity{Side: side, ID: e})
		}
		names = append(names, name)
	}
	list := strings.Join(names, ", ")
	if more := len(concepts) - len(names); more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	return list
}

func isLogical(s owl.Skipped) bool { return s.Logical }

// skippedNotes has a sentence for each input that has axioms beyond the reasoner, if they
// could matter.
func (s *survey) skippedNotes() []string {
	var notes []string
	rulesMatter := s.theory.RulesMayApply()
	for _, o := range s.theory.Views() {
		if o == nil {
			continue
		}
		var constructs []string
		for _, skipped := range o.Skipped() {
			if skipped.Logical && (rulesMatter || skipped.Construct != owl.SWRLRule) {
				constructs = append(constructs, fmt.Sprintf("%s (%d)", skipped.Construct, skipped.Count))
			}
		}
		if len(constructs) > 0 {
			notes = append(notes, "the reasoner could not use part of "+o.Location()+": "+strings.Join(constructs, ", "))
		}
	}
	unchecked := map[bool][]logic.Concept{}
	for _, marker := range s.theory.UncheckedRoles() {
		isData := s.theory.IsData(logic.Role(marker))
		unchecked[isData] = append(unchecked[isData], marker)
	}
	if roles := unchecked[false]; len(roles) > 0 {
		notes = append(notes, "the reasoner could not fully check "+s.examples(roles)+
			": OWL 2 DL forbids Self, irreflexivity, asymmetry and disjointness on a property that is transitive or implied by a chain")
	}
	if roles := unchecked[true]; len(roles) > 0 {
		notes = append(notes, "the reasoner could not fully check "+s.examples(roles)+": OWL 2 DL has no inverse functional data properties")
	}
	return notes
}
