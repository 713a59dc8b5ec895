package cli

import (
	"fmt"
	"slices"
	"time"
)

// stopwatch notes when each phase of a run starts.
type stopwatch struct {
	phases []string
	starts []time.Time
}

func (s *stopwatch) enter(phase string) {
	if len(s.phases) == 0 || s.phases[len(s.phases)-1] != phase {
		s.phases, s.starts = append(s.phases, phase), append(s.starts, time.Now())
	}
}

// printTimings prints how long each phase took, the last one until now.
func (c *console) printTimings() {
	ends := slices.Concat(c.watch.starts[1:], []time.Time{time.Now()})
	for i, phase := range c.watch.phases {
		c.line(fmt.Sprintf("time: %s %.3f s", phase, ends[i].Sub(c.watch.starts[i]).Seconds()))
	}
}
