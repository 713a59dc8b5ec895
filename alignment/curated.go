package alignment

import (
	"cmp"

	"github.com/iliads/iliads/internal/sssom"
)

// isCurated reports whether a has more to keep than the streaming writers have columns for.
func (a *Alignment) isCurated() bool {
	for c := range a.all {
		if p := c.Provenance; p != nil && p.Author+p.Date+p.Comment != "" {
			return true
		}
	}
	return a.file != nil
}

// stated is a claim of the alignment, with what the rows of its file say of it.
type stated struct {
	*Correspondence
	rows []int
	// confidence is the highest of those rows, and mirrored holds the ones that name the target first.
	confidence float64
	mirrored   []int
}

// table returns the alignment as valid SSSOM: the rows of its file that still hold, as they
// were, and then a row for each pair that had none.
func (a *Alignment) table() *sssom.Table {
	t := a.blankTable()
	if a.file != nil {
		t = a.file.Clone()
	}
	claims := map[sssom.Claim]*stated{}
	for c, rejected := range a.all {
		claims[c.mapping(rejected).Claim()] = &stated{Correspondence: c}
	}
	t.Conform(a.id())
	doomed := a.matchRows(t, claims)
	if a.inherited {
		t.AddLabels()
	}
	propagated := a.file == nil
	for c, rejected := range a.all {
		s := claims[c.mapping(rejected).Claim()]
		if len(s.rows) > 0 {
			s.update(t, a.inherited)
			continue
		}
		if !propagated {
			propagated = true
			t.Propagate(sssom.Tool)
		}
		if row := appendRow(t, c, rejected); a.file != nil && !c.Confirmed && c.Order > 0 {
			t.Set(row, sssom.Tool, "iliads")
		}
	}
	t.Delete(doomed...)
	return t
}

// update changes a confidence that a program has changed. Rows that stand among new ones
// are also made like them: they name the source first, and have labels.
func (s *stated) update(t *sssom.Table, amongNew bool) {
	for _, row := range s.mirrored {
		if amongNew {
			t.Mirror(row)
		}
	}
	s.mirrored = nil
	for _, row := range s.rows {
		if s.confidence != s.Confidence && !s.Confirmed {
			t.Set(row, sssom.Confidence, decimal(s.Confidence))
		}
		if amongNew {
			t.Set(row, sssom.SubjectLabel, cmp.Or(t.Get(row, sssom.SubjectLabel), s.Source.Label))
			t.Set(row, sssom.ObjectLabel, cmp.Or(t.Get(row, sssom.ObjectLabel), s.Target.Label))
		}
	}
}

// matchRows notes the rows of each claim, and returns those that no longer hold.
func (a *Alignment) matchRows(t *sssom.Table, claims map[sssom.Claim]*stated) (doomed []int) {
	also := map[sssom.Claim]bool{}
	for i := range a.also {
		also[a.also[i].mapping(false).Claim()] = true
	}
	mappings, _ := t.Mappings() // they were read once
	for row, m := range mappings {
		s := claims[m.Claim()]
		if mirror := claims[m.Mirror().Claim()]; s == nil && mirror != nil && !m.Inert {
			s, mirror.mirrored = mirror, append(mirror.mirrored, row)
		}
		switch {
		case m.Inert:
		case s != nil:
			s.rows, s.confidence = append(s.rows, row), max(s.confidence, m.Confidence)
		case !also[m.Claim()]:
			doomed = append(doomed, row)
		}
	}
	return doomed
}

func (a *Alignment) blankTable() *sssom.Table {
	t := sssom.New(a.id())
	t.SetMetadata(sssomMetadata(a, t.Prefixes))
	return t
}

func appendRow(t *sssom.Table, c *Correspondence, rejected bool) int {
	row, types := t.Append(), sssomTypes()
	t.Set(row, sssom.SubjectID, t.CURIE(c.Source.IRI))
	t.Set(row, sssom.SubjectLabel, c.Source.Label)
	t.Set(row, sssom.PredicateID, t.PredicateCell(c.mapping(rejected)))
	t.Set(row, sssom.ObjectID, t.CURIE(c.Target.IRI))
	t.Set(row, sssom.ObjectLabel, c.Target.Label)
	t.Set(row, sssom.Justification, justification(c))
	t.Set(row, sssom.SubjectType, types[c.Source.Kind])
	t.Set(row, sssom.ObjectType, types[c.Target.Kind])
	t.Set(row, sssom.Confidence, decimal(c.Confidence))
	if rejected {
		t.Set(row, sssom.PredicateModifier, sssom.Not)
	}
	if p := c.Provenance; p != nil {
		t.SetAuthor(row, p.Author)
		t.Set(row, sssom.Date, p.Date)
		t.Set(row, sssom.Comment, p.Comment)
	}
	return row
}
