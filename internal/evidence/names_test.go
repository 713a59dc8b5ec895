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
	for period, want := range map[owl.ID]bool{2: true, 3: true, 5: false, 10: false} {
		for offset := range period {
			assert.Equal(t, want, evidence.Readable(periodic{period, offset}, [2][]owl.ID{ids, ids}), "one in %d, from %d", period, offset)
		}
	}
}
