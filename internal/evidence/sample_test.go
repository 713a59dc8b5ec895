package evidence_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/evidence"
)

func TestSampleIgnoresOrder(t *testing.T) {
	numbers := []uint64{9, 4, 7, 1, 8, 2, 6, 3, 5}
	itself := func(n uint64) uint64 { return n }
	assert.Equal(t, []uint64{1, 2}, evidence.Sample(numbers, 2, itself))
	slices.Reverse(numbers)
	assert.Equal(t, []uint64{1, 2}, evidence.Sample(numbers, 2, itself))
}
