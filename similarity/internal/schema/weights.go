package schema

import (
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// The sources of evidence that cannot be switched off.
const (
	Names  = "names"
	Rivals = evidence.RivalsSource
)

// Feature describes one feature.
type Feature struct {
	Name string
	// Weight is the log-odds that one unit of it adds.
	Weight float64
	// Set says that the weight is set by argument, since the references hardly show it.
	Set bool
	// source and remark put it in words. The description of the names covers those without a remark.
	source, remark string
}

// Features returns the features in their order. The weights that are not set are one
// logistic regression over benchmark tracks and generated near misses, rounded;
// docs/matching.md says how it is made, and how it does on a track that it has not seen.
func Features() [featureCount]Feature { return table }

var table = [featureCount]Feature{
	intercept:     {"intercept", -3.8, false, evidence.PriorSource, ""},
	overlap:       {"overlap", 0.7, true, evidence.PriorSource, ""},
	equal:         {"equal", 2.4, false, Names, ""},
	words:         {"words", 1.9, false, Names, ""},
	rareWords:     {"rareWords", 3.2, false, Names, ""},
	unlike:        {"unlike", -1.8, false, Names, ""},
	substituted:   {"substituted", -0.9, false, Names, ""},
	contrast:      {"contrast", -0.9, false, Names, "the substituted words also tell two entities of one input apart"},
	otherHead:     {"otherHead", -1.2, false, Names, "a word that only one has makes it another kind of thing"},
	listed:        {"listed", 2.2, false, Names, "the longer name is a list that holds the shorter"},
	derivedHead:   {"derivedHead", -1.2, false, Names, "the two words only share a root or a rare meaning"},
	propertyWord:  {"propertyWord", -1.9, false, Names, "one word says little of a property"},
	reversed:      {"reversed", -1.5, false, Names, "one runs the other way"},
	synonym:       {"synonym", -1.2, false, Names, ""},
	looseSynonym:  {"looseSynonym", -2.0, true, Names, "a related synonym is a weak one"},
	labels:        {"labels", 2.0, false, Names, "their labels are alike too"},
	acronym:       {"acronym", 2.3, false, Names, "they share an acronym"},
	discord:       {"discord", -4.0, false, Names, "their names in other languages differ"},
	aliased:       {"aliased", -2.8, false, Names, "a local name says something else"},
	conflict:      {"conflict", -10.0, true, Names, ""},
	refers:        {"refers", 6.0, true, names.References, "they refer to the same identifier"},
	replaces:      {"replaces", 14.0, true, names.References, "one is the stated successor of the other"},
	definitions:   {"definitions", 2.7, false, names.Comments, "their definitions have words in common"},
	defined:       {"defined", 3.8, false, names.Comments, "a definition has the words that its name lacks"},
	outdone:       {"outdone", -4.0, true, Rivals, "a free rival has a more similar name"},
	tied:          {"tied", -1.0, false, Rivals, "rivals have names that are just as similar"},
	shared:        {"shared", -0.5, false, Rivals, "several entities of one input have this name"},
	repeated:      {"repeated", -2.4, false, Neighbours, "the name is repeated on lower levels, and not as often on both sides"},
	path:          {"path", 3.2, false, Neighbours, "the names above them have words in common"},
	near:          {"near", 1.8, false, Neighbours, "they are below, or part of, matched entities"},
	apart:         {"apart", -1.3, false, Neighbours, "what is above one is matched far from the other"},
	cycle:         {"cycle", -1.8, true, Neighbours, "the pair would close a cycle in the hierarchy"},
	below:         {"below", 4.0, false, Neighbours, "matched entities below one are below the other"},
	sameBelow:     {"sameBelow", 4.2, false, Neighbours, "they have the same matched entities directly below them"},
	generalWord:   {"generalWord", -0.8, false, Neighbours, "one word says little of a class that has subclasses"},
	narrower:      {"narrower", -1.3, false, Neighbours, "a leaf adds words to the name of a class that has subclasses"},
	ownHeads:      {"ownHeads", 1.2, false, Neighbours, "each is its ontology's most general class with that main word, and has others defined by it"},
	oneOfSeveral:  {"oneOfSeveral", -1.3, false, Neighbours, "the longer name is one of several kinds of the shorter in its input"},
	gap:           {"gap", 1.6, true, Neighbours, "they are the only free entities beside matched neighbours, and a name says nothing"},
	otherKind:     {"otherKind", -3.7, false, Signatures, "one takes individuals and the other values"},
	endsMatched:   {"endsMatched", 4.6, false, Signatures, "their domains or ranges are matched"},
	endsContained: {"endsContained", 2.9, false, Signatures, "one's domain or range is nested in the partner of the other's"},
	endsDiffer:    {"endsDiffer", -1.4, false, Signatures, "their domains or ranges are matched with other classes"},
}

// Observe returns the features of a pair, or nil if it is of individuals.
func (s *Scorer) Observe(p owl.Pair, m *evidence.Matches) []float64 {
	if !s.covers(p) {
		return nil
	}
	f, _ := s.observe(p, m)
	return f[:]
}

// InPrior reports whether the feature is part of the prior, not of the evidence.
func (f Feature) InPrior() bool { return f.source == evidence.PriorSource }
