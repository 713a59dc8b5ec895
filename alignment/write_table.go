package alignment

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/plain"
)

func writeTable(w io.Writer, a *Alignment) error {
	return plain.Table(w, func(yield func([]string) bool) {
		row := []string{"SOURCE", "", "TARGET", "CONFIDENCE", "KIND"}
		if a.isRanked() {
			row = append(row, "RANK", "OUTCOME")
		}
		for i := 0; yield(row) && i < len(a.Correspondences); i++ {
			c := &a.Correspondences[i]
			relation := cmp.Or(c.Predicate[strings.LastIndexAny(c.Predicate, "#/")+1:], string(c.Relation))
			confidence := strconv.FormatFloat(c.Confidence, 'f', 2, 64)
			if row = append(row[:0], c.Source.Name(), relation, c.Target.Name(), confidence, string(c.Source.Kind)); c.Rank > 0 {
				row = append(row, strconv.Itoa(c.Rank), c.outcome())
			}
		}
	})
}

// isRanked reports whether the correspondences are candidates.
func (a *Alignment) isRanked() bool {
	return len(a.Correspondences) > 0 && a.Correspondences[0].Rank > 0
}

// outcome says whether a candidate is in the alignment.
func (c *Correspondence) outcome() string {
	if c.Order > 0 {
		return "aligned"
	}
	return "candidate"
}
