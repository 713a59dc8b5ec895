package schema

import (
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// Explain lists the terms of Score. The first says how the names compare.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	if !s.covers(p) {
		return nil
	}
	f, _ := s.observe(p, m)
	terms := s.terms(p, &f)
	reasons := []evidence.Evidence{{Source: Names, Detail: s.names.Describe(p, s.likenessOf(p))}}
	for i := firstEvidence; i < featureCount; i++ {
		if table[i].remark == "" {
			reasons[0].Weight += terms[i]
		} else if terms[i] != 0 {
			reasons = append(reasons, evidence.Evidence{Source: table[i].source, Weight: terms[i], Detail: table[i].remark})
		}
	}
	return reasons
}
