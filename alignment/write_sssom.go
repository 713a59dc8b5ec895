package alignment

import (
	"bufio"
	"fmt"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/sssom"
	"github.com/iliads/iliads/internal/version"
)

// sssomTypes pairs each kind with its name in SSSOM.
func sssomTypes() map[Kind]string {
	return map[Kind]string{
		Class: "owl class", Concept: "skos concept", Individual: "owl named individual",
		ObjectProperty: "owl object property", DataProperty: "owl data property",
	}
}

// writeSSSOM goes through the rows twice: first for the prefixes and the columns in use.
func writeSSSOM(out *bufio.Writer, a *Alignment) error {
	if a.isCurated() {
		return a.table().Write(out)
	}
	header := []string{
		sssom.SubjectID, sssom.SubjectLabel, sssom.PredicateID, sssom.PredicateModifier, sssom.ObjectID, sssom.ObjectLabel,
		sssom.Justification, sssom.SubjectType, sssom.ObjectType, sssom.Confidence,
	}
	prefixes, types := sssom.NewPrefixes(), sssomTypes()
	rows := func(yield func([]string) bool) {
		var row []string
		for c, rejected := range a.all {
			modifier := ""
			if rejected {
				modifier = sssom.Not
			}
			row = append(row[:0], prefixes.CURIE(c.Source.IRI), c.Source.Label, prefixes.PredicateCell(c.mapping(rejected)), modifier,
				prefixes.CURIE(c.Target.IRI), c.Target.Label, justification(c), types[c.Source.Kind], types[c.Target.Kind], decimal(c.Confidence))
			if !yield(row) {
				return
			}
		}
	}
	keep := make([]bool, len(header))
	for _, required := range []string{sssom.SubjectID, sssom.PredicateID, sssom.ObjectID, sssom.Justification} {
		keep[slices.Index(header, required)] = true
	}
	for row := range rows {
		for i, cell := range row {
			keep[i] = keep[i] || cell != ""
		}
	}
	metadata := sssomMetadata(a, prefixes)
	if declarations := prefixes.Declarations("  "); len(declarations) > 0 {
		metadata = slices.Concat([]string{"#curie_map:"}, declarations, metadata)
	}
	sssom.WriteComments(out, metadata)
	if err := sheet.WriteRow(out, kept(header, keep)); err != nil {
		return err
	}
	for row := range rows {
		if err := sheet.WriteRow(out, kept(row, keep)); err != nil {
			return err
		}
	}
	return nil
}

func writeSSSOMJSON(out *bufio.Writer, a *Alignment) error { return a.table().WriteJSON(out) }

// kept drops, in place, the cells of the columns that are left out.
func kept(cells []string, keep []bool) []string {
	result := cells[:0]
	for i, cell := range cells {
		if keep[i] {
			result = append(result, cell)
		}
	}
	return result
}

func justification(c *Correspondence) string {
	switch {
	case c.Confirmed:
		return sssom.Manual
	case c.Provenance != nil && c.Provenance.Justification != "":
		return c.Provenance.Justification
	case c.Order > 0 || c.Rank > 0 || len(c.Evidence) > 0:
		return "semapv:CompositeMatching"
	}
	return sssom.Unspecified
}

// sssomMetadata states no date, so that the same input gives the same file.
func sssomMetadata(a *Alignment, prefixes *sssom.Prefixes) []string {
	lines := []string{sssom.Entry("mapping_set_id", a.id()), sssom.Entry("license", sssom.Unlicensed)}
	if a.Source.IRI != "" {
		lines = append(lines, sssom.Entry("subject_source", prefixes.Contract(a.Source.IRI)))
	}
	if a.Target.IRI != "" {
		lines = append(lines, sssom.Entry("object_source", prefixes.Contract(a.Target.IRI)))
	}
	return append(lines, sssom.Entry(sssom.Tool, "iliads"), sssom.Entry("mapping_tool_version", version.String()))
}

// id returns an IRI for the alignment that depends on its pairs alone.
func (a *Alignment) id() string {
	digest := xxhash.New()
	for i := range a.Correspondences {
		c := &a.Correspondences[i]
		for _, part := range [...]string{c.Source.IRI, string(c.Relation), c.Target.IRI} {
			_, _ = digest.WriteString(part) // a hash never fails
		}
	}
	return fmt.Sprintf("urn:iliads:alignment:%016x", digest.Sum64())
}
