package linkrule

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/similarity/internal/profile"
	"github.com/iliads/iliads/similarity/internal/records"
)

const (
	// surveyed is how many likely pairs choose the attributes, and maxRoutes the most
	// attributes that a record among them may have.
	surveyed, maxRoutes = 300, 100
	// minEqual is the share of those pairs in which two attributes must be equal to be a gene.
	minEqual = 0.1
	// maxAttributes bounds the pairs of attributes that are genes.
	maxAttributes = 16
	// maxDepth is the length of the longest path that is learned.
	maxDepth = 3
	// duplicatedShare is the share of the likely pairs that must be an individual's
	// second or later one for the other input to be taken to hold duplicates.
	duplicatedShare = 0.1
	// maxClasses is the most classes that a learned rule is limited to.
	maxClasses = 8
)

// survey is what is estimated of the data before any rule is tried.
type survey struct {
	tables [2]*profile.Table
	model  *records.Scorer
	// likely holds the pairs that the scorer of records favours.
	likely []owl.Pair
	// many says on which side an individual may have several partners.
	many [2]bool
	// classes are those of the records to link; none means all.
	classes [2][]owl.ID
	// attributes start with the whole record.
	attributes [][2]route
}

// Learn returns the fittest rule, from the user's source to the target, or nil if no rule
// finds a pair that the model thinks likely.
func Learn(ctx context.Context, problem *evidence.Problem, model *records.Scorer) (*Rule, error) {
	if err := model.Survey(ctx); err != nil {
		return nil, err
	}
	s := &survey{tables: model.Tables(), model: model}
	s.likely = slices.DeleteFunc(model.Likely(), func(p owl.Pair) bool {
		return s.tables[owl.Left].IsPart(p[owl.Left]) && s.tables[owl.Right].IsPart(p[owl.Right])
	})
	if len(s.likely) == 0 {
		return nil, nil
	}
	s.chooseAttributes()
	for side := range owl.Side(2) {
		s.many[side], s.classes[side] = s.hasDuplicates(side), s.commonClasses(side)
	}
	t, err := newTrial(ctx, s)
	if err != nil {
		return nil, err
	}
	best, err := evolve(ctx, t, problem.Seed)
	if err != nil || best.fitness == 0 {
		return nil, err
	}
	t.tighten(&best)
	if problem.Swapped {
		return s.rule(best).Mirror(), nil
	}
	return s.rule(best), nil
}

func (s *survey) partnered(side owl.Side) map[owl.ID]bool {
	found := map[owl.ID]bool{}
	for _, p := range s.likely {
		found[p[side]] = true
	}
	return found
}

func (s *survey) hasDuplicates(side owl.Side) bool {
	return float64(len(s.likely)-len(s.partnered(side))) > duplicatedShare*float64(len(s.likely))
}

// commonClasses returns a few classes that hold all likely records, if there are such.
func (s *survey) commonClasses(side owl.Side) []owl.ID {
	classes := map[owl.ID]bool{}
	for _, p := range s.likely {
		class := s.tables[side].Group(p[side])
		if classes[class] = true; class == owl.None || len(classes) > maxClasses {
			return nil
		}
	}
	return slices.Sorted(maps.Keys(classes))
}

// trail is a route that can be a key; its unused steps are rdf.None.
type trail [maxDepth]rdf.Term

func (t trail) route() route {
	return slices.DeleteFunc(t[:], func(step rdf.Term) bool { return step == rdf.None })
}

// trailsOf adds the trails from a node to its literals, and to those of its parts.
func trailsOf(t *profile.Table, node owl.ID, to trail, depth int, found map[trail]bool) {
	for _, triple := range t.Graph().About(t.Term(node)) {
		if to[depth] = triple.P; t.Graph().Kind(triple.O) == rdf.Literal {
			found[to] = true
		} else if part := t.Entity(triple.O, owl.Individual); part != owl.None && depth+1 < maxDepth && t.IsPart(part) {
			trailsOf(t, part, to, depth+1, found)
		}
	}
}

// valuesOf lists a record's trails by the hashes of their values.
func valuesOf(t *profile.Table, e owl.ID) map[uint64][]trail {
	trails, byValue := map[trail]bool{}, map[uint64][]trail{}
	if trailsOf(t, e, trail{}, 0, trails); len(trails) > maxRoutes {
		return nil
	}
	for found := range trails {
		for _, v := range found.route().values(t.Ontology, e) {
			byValue[v.Hash] = append(byValue[v.Hash], found)
		}
	}
	return byValue
}

// chooseAttributes keeps the pairs of attributes that are often equal in likely pairs,
// those with the most different values first.
func (s *survey) chooseAttributes() {
	sample := profile.SamplePairs(s.tables, s.likely, surveyed)
	equal, distinct := map[[2]trail]float64{}, map[[2]trail]map[uint64]bool{}
	for _, p := range sample {
		right := valuesOf(s.tables[owl.Right], p[owl.Right])
		for value, trails := range valuesOf(s.tables[owl.Left], p[owl.Left]) {
			for _, a := range trails {
				for _, b := range right[value] {
					pair := [2]trail{a, b}
					if equal[pair]++; distinct[pair] == nil {
						distinct[pair] = map[uint64]bool{}
					}
					distinct[pair][value] = true
				}
			}
		}
	}
	maps.DeleteFunc(equal, func(_ [2]trail, n float64) bool { return n < minEqual*float64(len(sample)) })
	pairs := slices.SortedFunc(maps.Keys(equal), func(a, b [2]trail) int {
		return cmp.Or(len(distinct[b])-len(distinct[a]), slices.Compare(a[0][:], b[0][:]), slices.Compare(a[1][:], b[1][:]))
	})
	s.attributes = [][2]route{{}}
	for _, pair := range pairs[:min(len(pairs), maxAttributes-1)] {
		s.attributes = append(s.attributes, [2]route{pair[owl.Left].route(), pair[owl.Right].route()})
	}
}

// rule writes out a chromosome, from the left side to the right.
func (s *survey) rule(c chromosome) *Rule {
	r := &Rule{Version: Version, Aggregation: average, Threshold: c.threshold, Duplicates: duplicatesOf(s.many)}
	if c.maximum {
		r.Aggregation = maximum
	}
	for side, iris := range [...]*[]string{&r.SourceClasses, &r.TargetClasses} {
		for _, class := range s.classes[side] {
			*iris = append(*iris, s.tables[side].IRI(class))
		}
	}
	for _, i := range c.active() {
		next := Comparison{
			Source:   s.attributes[i][owl.Left].path(s.tables[owl.Left].Ontology),
			Target:   s.attributes[i][owl.Right].path(s.tables[owl.Right].Ontology),
			Function: c.genes[i].function.String(),
		}
		if isWholeRecord(s.attributes[i]) {
			next = Comparison{Function: recordCosine}
		}
		if !c.maximum {
			next.Weight = &c.genes[i].weight
		}
		r.Comparisons = append(r.Comparisons, next)
	}
	return r
}

// rounded keeps a weight or a threshold to three decimals and above 0, so that the
// rule that is saved is the rule that was tried.
func rounded(x float64) float64 {
	const steps = 1000
	return min(max(math.Round(x*steps), 1), steps) / steps
}
