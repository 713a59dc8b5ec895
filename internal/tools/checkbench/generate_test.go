package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
)

func TestTheGeneratedOntologyIsCoherent(t *testing.T) {
	path := filepath.Join(t.TempDir(), "el.ofn")
	require.NoError(t, save(path, 5000))
	o, err := iliads.Load(t.Context(), path, iliads.LoadOptions{})
	require.NoError(t, err)
	report, err := iliads.Check(t.Context(), o, nil, nil)
	require.NoError(t, err)
	assert.Equal(t, &iliads.Report{Consistent: new(true)}, report)
}
