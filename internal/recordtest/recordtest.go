// Package recordtest makes pairs of data sets with a known answer, for tests and
// benchmarks of record linkage.
package recordtest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

// People describes two sets of people. They share no property name, and spell dates
// and phone numbers differently. The target's values have slips in them.
type People struct {
	// Size is the number of people on a side, and Common how many are on both.
	Size, Common int
	// Copies is how many more records the target has of each common person.
	Copies int
	// Towns is how many towns there are; 0 means a tenth of Size.
	Towns int
	// Label, if set, is the label of every record.
	Label string
	Seed  uint64
}

// slipRate is the share of the target's values with a wrong character.
const slipRate = 0.1

type person struct {
	given, family, town, phone string
	born                       time.Time
}

// person draws names from a skewed distribution, so that many people share one.
func (p People) person(n int) person {
	const givenNames, days = 500, 30_000
	random := rand.New(rand.NewPCG(p.Seed, uint64(n)))
	skewed := func(choices int) int { return random.IntN(1 + random.IntN(choices)) }
	towns := p.Towns
	if towns == 0 {
		towns = 1 + p.Size/10
	}
	return person{
		given: word(skewed(givenNames), "a"), family: word(skewed(givenNames+p.Size/2), "son"), town: word(skewed(towns), "ton"),
		phone: fmt.Sprintf("%010d", random.Int64N(1e10)), born: time.Date(1930, 1, 1+random.IntN(days), 0, 0, 0, 0, time.UTC),
	}
}

func word(n int, ending string) string {
	const consonants, vowels, spread = "bcdfghklmnprstvz", "aeiou", 2_654_435_761
	var letters []byte
	for x := uint32(n+1) * spread; len(letters) < 6+n%3*2; x /= uint32(len(consonants) * len(vowels)) {
		letters = append(letters, consonants[int(x)%len(consonants)], vowels[int(x)/len(consonants)%len(vowels)])
	}
	return string(letters) + ending
}

// Turtle returns the source and the target. A record's IRI holds the person's number.
func (p People) Turtle() (source, target []byte) {
	left := bytes.NewBufferString("@prefix : <http://source.example/> .\n")
	right := bytes.NewBufferString("@prefix : <http://target.example/> .\n")
	label := ""
	if p.Label != "" {
		label = fmt.Sprintf("<http://www.w3.org/2000/01/rdf-schema#label> %q; ", p.Label)
	}
	random := rand.New(rand.NewPCG(p.Seed, ^uint64(0)))
	slip := func(s string) string {
		if i := random.IntN(len(s)); random.Float64() < slipRate {
			return s[:i] + string(s[random.IntN(len(s))]) + s[i+1:]
		}
		return s
	}
	for n := range p.Size {
		x := p.person(n)
		fmt.Fprintf(left, ":r%dc0 a :Person; %s:given %q; :family %q; :town %q; :phone %q; :born %q .\n",
			n, label, x.given, x.family, x.town, x.phone[:3]+"-"+x.phone[3:], x.born.Format(time.DateOnly))
		copies := p.Copies
		if n >= p.Common {
			n, copies = n+p.Size, 0
			x = p.person(n)
		}
		for c := range 1 + copies {
			phone := slip(x.phone)
			fmt.Fprintf(right, ":r%dc%d a :Client; %s:first %q; :last %q; :place %q; :tel %q; :birthday %q .\n",
				n, c, label, slip(x.given), slip(x.family), slip(x.town), "("+phone[:3]+") "+phone[3:], x.born.Format("2 January 2006"))
		}
	}
	return left.Bytes(), right.Bytes()
}

// Ontologies returns the source and the target, loaded.
func (p People) Ontologies(t testing.TB) [2]*owl.Ontology {
	t.Helper()
	source, target := p.Turtle()
	return [2]*owl.Ontology{read(t, source), read(t, target)}
}

// Same reports whether two records' IRIs are those of one person.
func Same(a, b string) bool {
	x, _, isRecord := strings.Cut(owl.LocalName(a), "c")
	y, _, _ := strings.Cut(owl.LocalName(b), "c")
	return isRecord && x == y
}

// Ontology loads Turtle in which ":" is a namespace of the given name, and the
// prefixes owl, rdfs and x, a namespace for both sides, are declared.
func Ontology(t testing.TB, name, turtle string) *owl.Ontology {
	t.Helper()
	return read(t, fmt.Appendf(nil, `@prefix : <http://%s.example/> . @prefix x: <http://both.example/> .
		@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . %s`, name, turtle))
}

func read(t testing.TB, turtle []byte) *owl.Ontology {
	t.Helper()
	o, err := load.Read(t.Context(), bytes.NewReader(turtle), "people.ttl", load.Options{Syntax: "turtle"})
	require.NoError(t, err)
	return o
}

// Align runs the default profile, less some kinds of evidence, and returns its
// equivalences as "source=target" by local name.
func Align(t testing.TB, source, target string, off ...string) (pairs []string) {
	t.Helper()
	for _, c := range Run(t, [2]*owl.Ontology{Ontology(t, "source", source), Ontology(t, "target", target)}, off...) {
		pairs = append(pairs, owl.LocalName(c.Source.IRI)+"="+owl.LocalName(c.Target.IRI))
	}
	return pairs
}

// Run is Align for loaded ontologies, with the correspondences in full.
func Run(t testing.TB, sides [2]*owl.Ontology, off ...string) []alignment.Correspondence {
	t.Helper()
	settings, err := config.Default(config.Auto)
	require.NoError(t, err)
	settings.Off = off
	opts := engine.Options{Settings: settings, Report: engine.Report{NoSubsumptions: true}}
	outcome, err := engine.Run(t.Context(), sides[owl.Left], sides[owl.Right], opts)
	require.NoError(t, err)
	return outcome.Alignment.Correspondences
}

// Count returns how many of the links between people are right, and how many wrong.
func Count(cells []alignment.Correspondence) (right, wrong int) {
	for _, c := range cells {
		switch {
		case c.Source.Kind != alignment.Individual:
		case Same(c.Source.IRI, c.Target.IRI):
			right++
		default:
			wrong++
		}
	}
	return right, wrong
}
