package tableau

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/datatype"
	"github.com/iliads/iliads/reasoner/internal/logic"
)

const (
	// stepsPerValue is what looking at a data value costs, in steps.
	stepsPerValue = 4
	// maxDistinct is the most values that are told apart, since that takes cubic time.
	maxDistinct = 64
)

// values returns up to limit values that a data node can have, whether there are no
// others, and why.
func (t *Tableau) values(x nodeID, limit int) (found []datatype.Value, complete bool, why reason) {
	constraints := t.constraints[:0]
	for f := range t.label(x) {
		if f.concept >= 0 && t.theory.Kind(f.concept) == logic.Data {
			constraints, why = append(constraints, t.theory.Constraint(f.concept)), t.join(why, f.why)
		}
	}
	t.constraints = constraints
	t.steps += int64(stepsPerValue * limit * len(constraints))
	found, complete = datatype.Members(constraints, limit)
	return found, complete && len(found) < limit, why
}

// dataRule checks that a data node can have a value. A literal is a range of one.
//
//	data:  v: D₁ … v: Dₙ    D₁ ∩ … ∩ Dₙ = ∅
//	       ────────────────────────────────
//	                    v: ⊥
func (t *Tableau) dataRule(f fact) {
	if v := t.nodes[f.node].value; v != nil && t.theory.Constraint(f.concept).Admits(*v) {
		return
	}
	switch found, complete, why := t.values(f.node, 1); {
	case len(found) > 0:
		t.nodes[f.node].value = &found[0]
	case complete:
		t.fail(why)
	default:
		t.doubt = UnknownData
	}
}

// distinctValuesRule checks that the data nodes that must differ can, and reports false
// on a clash. If it can neither refute that nor find the values, it leaves a doubt.
//
//	distinct:  v₁ … vₙ all differ    together they can take fewer than n values
//	           ────────────────────────────────────────────────────────────────
//	                                       v₁: ⊥
func (t *Tableau) distinctValuesRule() bool {
	groups, pairs := t.agendas[counted], t.agendas[apart]
	if t.fixed.nodes > 1 && !t.changedFixedValue() {
		groups, pairs = groups[t.fixed.counted:], pairs[t.fixed.apart:]
	}
	if len(groups)+len(pairs) == 0 {
		return true
	}
	chosen := map[nodeID]datatype.Value{}
	for _, id := range groups {
		var group []nodeID
		why := given
		for e := range t.edgesOf(t.facts[id].node) {
			if f := t.find(e.to, token(id)); f != 0 && e.role == t.theory.Restriction(t.facts[id].concept).Role {
				group, why = append(group, e.to), t.join(why, t.facts[f].why)
			}
		}
		if len(group) > maxDistinct {
			t.doubt = LargeCount
			continue
		}
		if t.tooFewValues(group, why) {
			return false
		}
		t.pickValues(group, chosen)
	}
	for _, id := range pairs {
		pair := []nodeID{t.facts[id].node, t.facts[id+1].node}
		if t.nodes[pair[0]].gone || t.nodes[pair[1]].gone { // what took their place has a pair of its own
			continue
		}
		if t.tooFewValues(pair, t.facts[id].why) {
			return false
		}
		t.pickValues(pair, chosen)
	}
	return true
}

// changedFixedValue reports whether a data node that Fix kept has changed, or been merged.
func (t *Tableau) changedFixedValue() bool {
	isFixedValue := func(x nodeID) bool { return x < t.fixed.nodes && t.nodes[x].data }
	return t.oldest < t.fixed.nodes && (slices.ContainsFunc(t.facts[t.fixed.facts:], func(f fact) bool { return isFixedValue(f.node) }) ||
		slices.ContainsFunc(t.changes[t.fixed.changes:], func(c change) bool { return isFixedValue(c.node) }))
}

func (t *Tableau) tooFewValues(group []nodeID, why reason) bool {
	var pool []datatype.Value
	for _, x := range group {
		found, complete, narrowed := t.values(x, len(group))
		if !complete || t.exhausted() {
			return false
		}
		why = t.join(why, narrowed)
		for _, v := range found {
			if !slices.ContainsFunc(pool, v.Same) {
				pool = append(pool, v)
			}
		}
	}
	if len(pool) < len(group) {
		t.fail(why)
	}
	return t.clashed
}

// pickValues gives each node the first value that differs from those of the others,
// serving first the nodes that have the fewest.
func (t *Tableau) pickValues(group []nodeID, chosen map[nodeID]datatype.Value) {
	var taken []datatype.Value
	var open [][]datatype.Value
	for _, x := range group {
		if t.exhausted() {
			return
		}
		found, _, _ := t.values(x, len(group))
		if v, ok := chosen[x]; ok {
			found = []datatype.Value{v}
		}
		open = append(open, found)
	}
	order := make([]int, len(group))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return len(open[i]) - len(open[j]) })
	for _, i := range order {
		free := slices.IndexFunc(open[i], func(v datatype.Value) bool {
			return !slices.ContainsFunc(taken, func(w datatype.Value) bool { return !v.Differs(w) })
		})
		if t.steps += int64(len(taken) * (free + 1)); free < 0 || t.exhausted() {
			t.doubt = UnknownData
			return
		}
		chosen[group[i]], taken = open[i][free], append(taken, open[i][free])
	}
}
