package shape

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRoundsEndAtRestOrInASwing(t *testing.T) {
	for name, c := range map[string]struct {
		counts []float64
		want   bool
	}{
		"before any round": {[]float64{0}, false},
		"growing":          {[]float64{0, 900, 920, 940, 960}, false},
		"one quiet round":  {[]float64{0, 900, 980, 981}, false},
		"at rest":          {[]float64{0, 900, 980, 981, 981}, true},
		"back once":        {[]float64{0, 900, 980, 990, 980}, false},
		"swinging":         {[]float64{0, 900, 980, 990, 980, 990}, true},
	} {
		assert.Equal(t, c.want, settled(c.counts), name)
	}
}
