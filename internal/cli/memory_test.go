package cli

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestTheHeapIsWatchedUntilItIsLarge(t *testing.T) {
	const large = 256 << 20
	var reached atomic.Bool
	collect := func() bool { runtime.GC(); return reached.Load() }
	whenHeapReaches(large, func() { reached.Store(true) })
	require.Never(t, collect, 50*time.Millisecond, time.Millisecond)

	ballast := make([]byte, large)
	require.Eventually(t, collect, time.Minute, time.Millisecond)
	runtime.KeepAlive(ballast)
}
