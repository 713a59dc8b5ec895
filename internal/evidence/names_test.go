package evidence_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// periodic has one readable name in each run of so many ids, at an offset.
type periodic struct{ period, offset owl.ID }

func (periodic) Similarity(owl.Pair) float64 { return 0 }

func (p periodic) Informative(_ owl.Side, e owl.ID) float64 {
	if e%p.period == p.offset {
		return 1
	}
	return 0
}

func TestReadableDoesNotDependOnWhereTheReadableNamesAre(t *testing.T) {
	ids := make([]owl.ID, 1200)
	for i := range ids {
		ids[i] = owl.ID(i)
	}
	for _, period := range []owl.ID{2, 3, 5, 10} {
		for offset := range period {
			assert.InDelta(t, 1/float64(period), evidence.Readable(periodic{period, offset}, [2][]owl.ID{ids, ids}), 1e-9, "one in %d, from %d", period, offset)
		}
	}
}
