package cli

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"sync"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/review/simulate"
)

// reviewTally sums up the simulated reviews of a suite's cases.
type reviewTally struct {
	// Questions is how many each case may ask; Asked, how many all did.
	Questions int            `json:"questions"`
	Asked     int            `json:"asked"`
	Before    eval.Score     `json:"before"`
	Random    eval.Score     `json:"random"`
	Ranks     simulate.Ranks `json:"ranks"`

	protocol eval.Protocol
	mu       sync.Mutex
}

// reviewCase is alignCase with a reviewer who answers from the case's reference.
func (t *reviewTally) reviewCase(ctx context.Context, c eval.Case, opts iliads.Options) (eval.Found, error) {
	reviewer, err := simulate.Load(ctx, c, opts, t.protocol)
	if err != nil {
		return eval.Found{}, err
	}
	out, err := reviewer.Run(ctx, t.Questions)
	t.mu.Lock()
	defer t.mu.Unlock()
	t.Before, t.Random = t.Before.Add(reviewer.Score(out.Before)), t.Random.Add(reviewer.Score(out.Random))
	t.Asked, t.Ranks = t.Asked+out.Asked, t.Ranks.Add(out.Ranks)
	return reviewer.Found(out.Guided), err
}

// print compares the guided review with no review and with a random one.
func (t *reviewTally) print(w io.Writer, guided eval.Score) error {
	share := func(name string, n int) []string {
		return []string{name, strconv.Itoa(n), fmt.Sprintf("%.1f%%", 100*float64(n)/float64(max(t.Ranks.Entities, 1)))}
	}
	return printTables(w, nil,
		[][]string{
			scoreHeader("QUESTIONS"), scoreRow("none", t.Before),
			scoreRow(fmt.Sprintf("%d at random", t.Questions), t.Random), scoreRow(fmt.Sprintf("%d from the queue", t.Questions), guided),
		},
		[][]string{
			{"RIGHT PARTNER", "ENTITIES", "SHARE"}, share("suggested first", t.Ranks.First), share("among the first five", t.Ranks.FirstFive),
		})
}
