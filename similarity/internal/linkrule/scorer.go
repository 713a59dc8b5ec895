package linkrule

import (
	"context"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/profile"
	"github.com/iliads/iliads/similarity/internal/records"
)

// rounding is by how much a similarity may miss the threshold through arithmetic alone.
const rounding = 1e-6

// Scorer is the [evidence.Scorer] that applies a rule. No pair of individuals that
// the rule does not link can be matched beside it.
type Scorer struct {
	rule *Rule
	// roles gives the side of the user's source and of the target.
	roles  [2]owl.Side
	tables [2]*profile.Table
	model  *records.Scorer
	// routes and functions follow the rule's comparisons.
	routes    [][2]route
	functions []function
	// applies marks the individuals that the rule is for.
	applies [2][]bool
}

// NewScorer fails if the rule names a property or a class that its input lacks.
func NewScorer(problem *evidence.Problem, model *records.Scorer, rule *Rule) (*Scorer, error) {
	if err := rule.check(); err != nil {
		return nil, err
	}
	s := &Scorer{rule: rule, roles: [2]owl.Side{owl.Left, owl.Right}, tables: model.Tables(), model: model, routes: make([][2]route, len(rule.Comparisons))}
	if problem.Swapped {
		slices.Reverse(s.roles[:])
	}
	for _, c := range rule.Comparisons {
		s.functions = append(s.functions, functionNamed(c.Function))
	}
	for role, side := range s.roles {
		if err := s.resolvePaths(role, side); err != nil {
			return nil, err
		}
		if err := s.resolveClasses(role, side); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *Scorer) resolvePaths(role int, side owl.Side) error {
	predicates := predicatesOf(s.tables[side].Ontology)
	for i, c := range s.rule.Comparisons {
		for _, name := range [...]Path{c.Source, c.Target}[role] {
			term, err := predicates.find("property", name)
			if err != nil {
				return s.mismatch(fmt.Sprintf("comparisons.%d.%s", i, roleOf(role)), role, err)
			}
			s.routes[i][side] = append(s.routes[i][side], term)
		}
		if c.Function != recordCosine && !s.leadsToValue(side, s.routes[i][side]) {
			err := fmt.Errorf("no literal value at the end of %s", s.routes[i][side].path(s.tables[side].Ontology))
			return s.mismatch(fmt.Sprintf("comparisons.%d.%s", i, roleOf(role)), role, err)
		}
	}
	return nil
}

func (s *Scorer) leadsToValue(side owl.Side, r route) bool {
	for e := range s.tables[side].All(owl.Individual) {
		if len(r.values(s.tables[side].Ontology, e)) > 0 {
			return true
		}
	}
	return false
}

// resolveClasses marks the members of the rule's classes and of their subclasses.
func (s *Scorer) resolveClasses(role int, side owl.Side) error {
	o := s.tables[side].Ontology
	names, classes := [...][]string{s.rule.SourceClasses, s.rule.TargetClasses}[role], classesOf(o)
	applies := slices.Repeat([]bool{len(names) == 0}, o.Len())
	var pending []owl.ID
	for _, name := range names {
		term, err := classes.find("class", name)
		if err != nil {
			return s.mismatch(roleOf(role)+"_classes", role, err)
		}
		pending = append(pending, o.Entity(term, owl.Class))
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if e := pending[0]; !applies[e] {
			applies[e] = true
			pending = append(append(pending, o.Children(e)...), o.Instances(e)...)
		}
	}
	s.applies[side] = applies
	return nil
}

func (s *Scorer) mismatch(key string, role int, lack error) error {
	return s.rule.errorAt(key, fmt.Sprintf("the %s, %s, has %v", roleOf(role), s.tables[s.roles[role]].Location(), lack))
}

// Propose emits all candidates in the first round, since a rule learns nothing later.
func (s *Scorer) Propose(ctx context.Context, round int, _ *evidence.Matches, emit func(owl.Pair)) error {
	if round > 0 {
		return nil
	}
	var ids [2][]owl.ID
	for side, t := range s.tables {
		ids[side] = slices.DeleteFunc(slices.Collect(t.All(owl.Individual)), func(e owl.ID) bool { return !s.applies[side][e] })
	}
	routes := slices.DeleteFunc(slices.Clone(s.routes), isWholeRecord)
	found, err := equalValues(ctx, s.tables, ids, routes)
	if err != nil {
		return err
	}
	for _, c := range found {
		emit(c.Pair)
	}
	if len(routes) == len(s.routes) {
		return s.proposeAlike(ctx, ids, emit)
	}
	if err := s.model.Survey(ctx); err != nil {
		return err
	}
	for _, e := range ids[owl.Left] {
		for _, p := range s.model.Candidates(owl.Left, e) {
			emit(p)
		}
	}
	return nil
}

// proposeAlike emits the pairs that blocking finds, for a rule that has no other use for the model.
func (s *Scorer) proposeAlike(ctx context.Context, ids [2][]owl.ID, emit func(owl.Pair)) error {
	keyer := blocking.Keyer{Tables: s.tables, Uses: func(side owl.Side, f profile.FieldID) bool { return s.tables[side].Fields[f].Kind != profile.Type }}
	found, err := keyer.Candidates(ctx, ids)
	for _, c := range found {
		emit(c.Pair)
	}
	return err
}

// Touched emits nothing: a rule looks at values alone.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

func (s *Scorer) compare(i int, p owl.Pair) float64 {
	if isWholeRecord(s.routes[i]) {
		return s.model.Cosine(p)
	}
	left := s.routes[i][owl.Left].texts(s.tables[owl.Left].Ontology, p[owl.Left])
	return s.functions[i].best(left, s.routes[i][owl.Right].texts(s.tables[owl.Right].Ontology, p[owl.Right]))
}

// Score supports a pair that reaches the threshold, from a half upwards. Of two pairs
// with the same maximum, that with the higher average is preferred.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	if s.tables[owl.Left].Kind(p[owl.Left]) != owl.Individual {
		return evidence.Opinion{}
	}
	if !s.applies[owl.Left][p[owl.Left]] || !s.applies[owl.Right][p[owl.Right]] {
		return evidence.Opinion{Weight: -evidence.Certain}
	}
	var sum, weights, highest float64
	for i, c := range s.rule.Comparisons {
		weighted := c.weight() * s.compare(i, p)
		sum, weights, highest = sum+weighted, weights+c.weight(), max(highest, weighted)
	}
	mean := sum / weights
	aggregate := mean
	if s.rule.Aggregation == maximum {
		aggregate = highest
	}
	if aggregate < s.rule.Threshold-rounding {
		return evidence.Opinion{Weight: -evidence.Certain}
	}
	score := 0.5 + (aggregate+mean)/4
	opinion := evidence.Opinion{Similarity: score, Weight: evidence.Logit(score) - evidence.DefaultPrior}
	for role, side := range s.roles {
		opinion.Many[side] = s.rule.many(owl.Side(role))
	}
	return opinion
}

// Explain gives the rule's verdict, which is the whole weight, and the result of each comparison.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	if s.tables[owl.Left].Kind(p[owl.Left]) != owl.Individual {
		return nil
	}
	verdict := evidence.Evidence{Source: "rule", Weight: s.Score(p, m).Weight, Detail: "the rule links them"}
	if verdict.Weight == -evidence.Certain {
		verdict.Detail = "the rule does not link them"
	}
	reasons := []evidence.Evidence{verdict}
	for i, c := range s.rule.Comparisons {
		reasons = append(reasons, evidence.Evidence{Source: "rule", Score: s.compare(i, p), Detail: c.String()})
	}
	return reasons
}
