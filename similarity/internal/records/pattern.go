package records

import (
	"strings"

	"github.com/iliads/iliads/similarity/internal/profile"
)

// pattern sums up the outcomes of a pair, for the rules that a sum of weights cannot express.
type pattern struct {
	compared, agreeing int
	// conflict says that a principal field, or one that never repeats, differs in a number or a sign alone.
	conflict bool
	// shortNames says that two names were compared, one of them of two words at most.
	shortNames bool
	// renamed says that a principal field is different, and reworded that a name has a word substituted.
	renamed, reworded bool
}

func (x *pattern) add(c *comparer, l level, items [2]profile.Item, principal bool) {
	names, identifiers, short := true, true, false
	for s, it := range items {
		field := &c.tables[s].Fields[it.Field]
		names, identifiers = names && field.Kind == profile.Name, identifiers && field.Distinct == field.Items
		short = short || names && strings.Count(c.tables[s].Value(it).Text, " ") <= 1
	}
	if x.compared++; l <= variant {
		x.agreeing++
	}
	x.conflict = x.conflict || l == conflicting && (principal || identifiers)
	x.shortNames = x.shortNames || names && short
	x.renamed = x.renamed || principal && l == different
	x.reworded = x.reworded || names && l == substituted
}

// isThin reports whether a pair needs a key or links, however alike its records read.
func (x *pattern) isThin() bool {
	switch {
	case x.shortNames && x.agreeing == 0:
		// Nothing in them tells "Obama" and "Barack Obama" from "Africa" and "South Africa".
		return true
	case x.renamed && x.agreeing == 1:
		// Two people of one town.
		return true
	}
	// Two sizes of one product.
	return x.conflict && (x.compared == 1 || x.reworded)
}
