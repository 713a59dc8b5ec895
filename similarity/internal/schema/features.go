package schema

import (
	"math"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// feature is one thing that can be observed of a pair, mostly as a number from 0 to 1.
// Those that are counted on each side reach 2. The table in weights.go says what each is.
type feature int

const (
	intercept feature = iota
	overlap

	equal
	words
	rareWords
	unlike
	substituted
	contrast
	otherHead
	listed
	derivedHead
	propertyWord
	reversed
	synonym
	looseSynonym
	labels
	acronym
	discord
	aliased
	conflict

	refers
	replaces

	definitions
	defined

	outdone
	tied
	shared

	repeated
	path
	near
	apart
	cycle
	below
	sameBelow
	generalWord
	narrower
	ownHeads
	oneOfSeveral
	gap

	otherKind
	endsMatched
	endsContained
	endsDiffer

	featureCount
)

// The features before firstEvidence make the prior.
const firstEvidence, firstStructural = equal, repeated

type features [featureCount]float64

func flag(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// observe returns the features of a pair, and whether each of its entities may have other
// partners too.
func (s *Scorer) observe(p owl.Pair, m *evidence.Matches) (f features, many [2]bool) {
	l := s.likenessOf(p)
	f[intercept], f[overlap] = 1, math.Sqrt(s.overlap)
	if l.Relation == names.Conflict && !l.Replaces {
		f[conflict] = 1 // and no neighbourhood can make up for it
		return f, many
	}
	f[refers], f[replaces], f[definitions] = flag(l.Refers), flag(l.Replaces), float64(l.Definitions)
	readable := 1.0
	if !l.Equal() {
		readable = evidence.Informative(s.names, p)
	}
	observeNames(&f, &l, readable)
	f[propertyWord] = flag(l.OneWord && s.sides[owl.Left].Kind(p[owl.Left]).IsProperty()) * float64(l.Words)
	s.observeContext(&f, p, &l, m)
	if readable < 1 {
		f[gap] = s.gaps[p] * (1 - readable)
	}
	if l.Replaces { // several retired terms may have one successor
		return f, [2]bool{true, true}
	}
	const hopeless = -1.5 // rivals only lower the sum, and are dear to look at
	if l.Words < 0.5 && s.sum(p, &f, intercept) < hopeless {
		return f, many
	}
	return f, s.observeRivals(&f, p, &l, m)
}

func observeNames(f *features, l *names.Likeness, readable float64) {
	f[unlike], f[acronym] = readable*float64(1-l.Words), flag(l.Acronym)
	if l.Relation == names.Unrelated {
		return
	}
	f[equal], f[substituted] = flag(l.Equal())*max(0, 1-float64(l.Weak)), flag(l.Relation == names.Substituted)
	f[words], f[rareWords] = float64(l.Plain), math.Log1p(float64(l.Shared))*(1-l.Unexplained()/2)
	f[synonym], f[looseSynonym], f[labels] = float64(l.Synonym), float64(l.Weak), float64(l.Labels)
	f[discord], f[aliased], f[defined] = float64(l.Discord), flag(l.Aliased), float64(l.Defined)
	f[reversed], f[derivedHead] = flag(l.Reversed), flag(l.Derived)
	f[listed], f[otherHead], f[contrast] = flag(l.List && l.Relation == names.Modified), float64(l.OtherHead), flag(l.Contrast)
}
