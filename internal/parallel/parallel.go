// Package parallel spreads a loop over all cores in a way that cannot change its
// result: the work is cut into blocks of a fixed size, whatever the number of cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Blocks calls do for each block [from, to) of the indexes below n, each of size
// indexes but the last. Calls with the same worker, which is below Workers(), never
// overlap, so a worker may own scratch space. Once the context ends no more blocks
// start, and its error is returned.
func Blocks(ctx context.Context, n, size int, do func(worker, from, to int)) error {
	var next atomic.Int64
	work := func(worker int) {
		for ctx.Err() == nil {
			from := int(next.Add(int64(size))) - size
			if from >= n {
				return
			}
			do(worker, from, min(from+size, n))
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(Workers(), (n+size-1)/size); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
	return ctx.Err()
}

// Workers returns how many blocks may run at once.
func Workers() int { return runtime.GOMAXPROCS(0) }
