package alignment

import (
	"context"

	"github.com/iliads/iliads/internal/sssom"
)

// readTable reads SSSOM or plain pairs. A row of SSSOM is one justification, so the
// rows of a pair become one correspondence, with the highest confidence among them.
func (r *reader) readTable(ctx context.Context, data []byte) error {
	t, err := sssom.Parse(data, r.name)
	if err != nil {
		return err
	}
	t.Declare(r.metadata)
	if t.LacksRelation() {
		r.tolerate(0, "no column holds relations such as =, < and >, so every pair is read as an equivalence")
	}
	r.Source.IRI, _ = t.Expand(t.Metadata("subject_source"))
	r.Target.IRI, _ = t.Expand(t.Metadata("object_source"))
	kinds := inverted(sssomTypes())
	seen := make(map[sssom.Mapping]int, t.Len())
	for row := 0; row < t.Len() && ctx.Err() == nil; row++ {
		m, err := t.Mapping(row)
		if err != nil {
			return err
		}
		if m.Subject == "" || m.Object == "" {
			continue
		}
		if _, known := sssom.Relation(t.Get(row, sssom.PredicateID)); !known {
			r.tolerateRelation(t.Line(row), t.Get(row, sssom.PredicateID))
		}
		c := Correspondence{
			Source:   Entity{m.Subject, t.Get(row, sssom.SubjectLabel), kinds[t.Get(row, sssom.SubjectType)]},
			Target:   Entity{m.Object, t.Get(row, sssom.ObjectLabel), kinds[t.Get(row, sssom.ObjectType)]},
			Relation: Relation(m.Relation), Confidence: m.Confidence, Confirmed: t.Get(row, sssom.Justification) == sssom.Manual,
		}
		list := &r.Correspondences
		if m.Negated {
			list = &r.Rejected
		}
		m.Confidence = 0
		if i, ok := seen[m]; ok {
			first := &(*list)[i]
			first.Confidence, first.Confirmed = max(first.Confidence, c.Confidence), first.Confirmed || c.Confirmed
			continue
		}
		seen[m], *list = len(*list), append(*list, c)
	}
	if last := data[len(data)-1]; t.Metadata("mapping_tool") != "" && last != '\n' && last != '\r' {
		r.tolerate(lineAt(data, len(data)), "the last line has no end: the file may be cut short")
	}
	return ctx.Err()
}

func inverted(names map[Kind]string) map[string]Kind {
	kinds := map[string]Kind{}
	for kind, name := range names {
		kinds[name] = kind
	}
	return kinds
}
