package cli

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// silentPipe is standard input whose writer never writes. Reading it calls onRead.
type silentPipe struct {
	onRead func()
	closed <-chan struct{}
}

func (p silentPipe) Read([]byte) (int, error) {
	p.onRead()
	<-p.closed
	return 0, io.EOF
}

func TestInterruptEndsABlockedReadAndWritesNothing(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	folder := t.TempDir()
	var stderr strings.Builder
	args := []string{"align", "-q", "-", os.DevNull, "-o", filepath.Join(folder, "out.rdf")}

	assert.Equal(t, 130, Run(ctx, args, silentPipe{interrupt, t.Context().Done()}, io.Discard, &stderr))
	assert.Equal(t, "iliads: interrupted\n", stderr.String())
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestTimeoutEndsABlockedRead(t *testing.T) {
	var stdout strings.Builder
	args := []string{"align", "-", os.DevNull, "--timeout", "10ms"}
	assert.Equal(t, 3, Run(t.Context(), args, silentPipe{func() {}, t.Context().Done()}, &stdout, io.Discard))
	assert.Contains(t, stdout.String(), "</Alignment>")
}

func TestMessagesStayText(t *testing.T) {
	var stderr strings.Builder
	assert.Equal(t, 2, Run(t.Context(), []string{"inspect", "\x1b[2Jgone.owl"}, nil, io.Discard, &stderr))
	assert.Contains(t, stderr.String(), `\x1b[2Jgone.owl`)
}
