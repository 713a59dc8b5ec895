package atomicfile

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyAnErrorThatMayPassIsTriedAgain(t *testing.T) {
	held, other := errors.New("held"), errors.New("other")
	for _, last := range []error{nil, other} {
		results := []error{held, held, last, held}
		err := patiently(func(err error) bool { return errors.Is(err, held) }, func() error {
			next := results[0]
			results = results[1:]
			return next
		})
		assert.Equal(t, last, err)
		assert.Len(t, results, 1)
	}
}
