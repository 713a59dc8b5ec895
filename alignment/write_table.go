package alignment

import (
	"bufio"
	"strconv"

	"github.com/iliads/iliads/internal/plain"
)

func writeTable(out *bufio.Writer, a *Alignment) error {
	return plain.Table(out, func(yield func([]string) bool) {
		row := []string{"SOURCE", "", "TARGET", "CONFIDENCE", "KIND"}
		for i := 0; yield(row) && i < len(a.Correspondences); i++ {
			c := &a.Correspondences[i]
			confidence := strconv.FormatFloat(c.Confidence, 'f', 2, 64)
			row = append(row[:0], c.Source.Name(), string(c.Relation), c.Target.Name(), confidence, string(c.Source.Kind))
		}
	})
}
