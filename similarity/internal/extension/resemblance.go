package extension

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxRecords is how many individuals of a side describe its classes and properties.
	maxRecords = 50_000
	// maxHolders is the most entities of a side that may have a term for it to say anything.
	maxHolders = 24
	// maxResemblance is the support from resemblance alone, just enough for a match.
	maxResemblance = 0.8
	// runnerUp is the most for a pair that does not lead, and leastNearness the share of the
	// best cosine of its entities from which it gets any.
	runnerUp, leastNearness = 0.35, 0.2
	// fewTerms is the number of shared terms at which a pair gets half of its support.
	fewTerms = 2
	// noise is the cosine that unrelated entities reach by chance.
	noise = 0.02
)

// holder is a class or a property with the number of records in which it has a term.
type holder struct {
	entity  owl.ID
	records int
}

// vocabulary lists the holders of each term: a word in the name of a class's member,
// or a value of a data property.
type vocabulary map[uint64][]holder

func (v vocabulary) add(term uint64, e owl.ID) {
	holders := v[term]
	if i := slices.IndexFunc(holders, func(h holder) bool { return h.entity == e }); i >= 0 {
		holders[i].records++
	} else if len(holders) <= maxHolders {
		v[term] = append(holders, holder{e, 1})
	}
}

func vocabularyOf(t *profile.Table) vocabulary {
	v := vocabulary{}
	properties := make([]owl.ID, len(t.Fields))
	for f := range properties {
		properties[f] = t.Property(profile.FieldID(f))
	}
	for _, e := range evidence.Sample(slices.Collect(t.All(owl.Individual)), maxRecords, t.Fingerprint) {
		for run := range profile.Runs(t.Record(e)) {
			field, value := &t.Fields[run[0].Field], t.Value(run[0])
			switch {
			case value.Kind != literal.Text: // numbers recur under any property
			case field.Kind == profile.Name:
				v.addWords(value.Text, t.Types(e))
			case field.Kind == profile.Data && field.Parent == profile.NoField && properties[run[0].Field] != owl.None:
				v.add(^value.Hash, properties[run[0].Field])
			}
		}
	}
	maps.DeleteFunc(v, func(_ uint64, holders []holder) bool { return len(holders) > maxHolders })
	return v
}

func (v vocabulary) addWords(name string, classes []owl.ID) {
	for word := range strings.SplitSeq(name, " ") {
		for i := 0; i < len(classes) && len(classes) <= maxClasses; i++ {
			v.add(xxhash.Sum64String(word), classes[i])
		}
	}
}

// closeness is the cosine of two entities' terms, with how many they share.
type closeness struct {
	cosine float64
	terms  int
}

func closenesses(vocabularies [2]vocabulary) map[owl.Pair]closeness {
	found := map[owl.Pair]closeness{}
	squares := [2]map[owl.ID]float64{{}, {}}
	terms := slices.AppendSeq(slices.Collect(maps.Keys(vocabularies[owl.Left])), maps.Keys(vocabularies[owl.Right]))
	slices.Sort(terms)
	for _, term := range slices.Compact(terms) {
		holders := [2][]holder{vocabularies[owl.Left][term], vocabularies[owl.Right][term]}
		rarity := math.Log(2 * maxHolders / float64(max(len(holders[owl.Left]), len(holders[owl.Right]))))
		weight := func(h holder) float64 { return rarity * math.Sqrt(float64(h.records)) }
		for s := range holders {
			for _, h := range holders[s] {
				squares[s][h.entity] += weight(h) * weight(h)
			}
		}
		for _, a := range holders[owl.Left] {
			for _, b := range holders[owl.Right] {
				c := found[owl.Pair{a.entity, b.entity}]
				found[owl.Pair{a.entity, b.entity}] = closeness{c.cosine + weight(a)*weight(b), c.terms + 1}
			}
		}
	}
	for p, c := range found {
		found[p] = closeness{c.cosine / math.Sqrt(squares[owl.Left][p[owl.Left]]*squares[owl.Right][p[owl.Right]]), c.terms}
	}
	return found
}

// resemblances supports the pairs that resemble each other most by their lead over the
// runner-up, and the others a little, by how near they come.
func resemblances(ctx context.Context, tables [2]*profile.Table) (map[owl.Pair]float64, error) {
	found := closenesses([2]vocabulary{vocabularyOf(tables[owl.Left]), vocabularyOf(tables[owl.Right])})
	best := [2]map[owl.ID][2]float64{{}, {}}
	for p, c := range found {
		for s, e := range p {
			top := best[s][e]
			best[s][e] = [2]float64{max(top[0], c.cosine), max(top[1], min(top[0], c.cosine))}
		}
	}
	supports := map[owl.Pair]float64{}
	for p, c := range found {
		left, right := best[owl.Left][p[owl.Left]], best[owl.Right][p[owl.Right]]
		nearness := c.cosine / max(left[0], right[0])
		support := runnerUp * nearness * nearness
		if nearness >= 1 {
			lead := 1 - (max(left[1], right[1])+noise)/(c.cosine+noise)
			support = max(support, maxResemblance*math.Sqrt(lead))
		}
		if nearness >= leastNearness {
			supports[p] = support * float64(c.terms) / float64(c.terms+fewTerms)
		}
	}
	return supports, ctx.Err()
}
