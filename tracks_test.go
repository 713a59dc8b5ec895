package iliads_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/testenv"
)

func aligner(opts iliads.Options) eval.Aligner {
	return func(ctx context.Context, c eval.Case) (eval.Found, error) {
		source, target, err := iliads.LoadPair(ctx, c.Source, c.Target, iliads.LoadOptions{})
		if err != nil {
			return eval.Found{}, err
		}
		result, err := iliads.Align(ctx, source, target, opts)
		if err != nil {
			return eval.Found{}, err
		}
		return eval.Found{Alignment: &result.Alignment}, nil
	}
}

// The floors are just under the figures of docs/evaluation.md.
func TestNoTrackFalls(t *testing.T) {
	for track, floor := range map[string]float64{
		"anatomy": 0.92, "conference": 0.75, "benchmark2008": 0.92, "foam": 0.92, "pr2010": 0.99, "im2016": 0.87,
		"dh": 0.66, "mse": 0.75, "commonkg": 0.95, "oriented2011": 0.77, "thesauri2007": 0.83,
	} {
		t.Run(track, func(t *testing.T) {
			suite, err := eval.LoadSuite(testenv.Shared(t, "tracks", track))
			require.NoError(t, err)
			report, err := suite.Run(t.Context(), aligner(iliads.Options{OmitEvidence: true, Entailed: suite.Protocol.Relations == eval.Split}))
			require.NoError(t, err)
			assert.Zero(t, report.Failed)
			assert.GreaterOrEqual(t, report.Micro.F1, floor)
		})
	}
}

// BenchmarkTracks is for profiles; internal/tools/benchmark times whole processes.
func BenchmarkTracks(b *testing.B) {
	for _, track := range []string{"anatomy", "conference", "thesauri2007"} {
		b.Run(track, func(b *testing.B) {
			suite, err := eval.LoadSuite(testenv.Shared(b, "tracks", track))
			require.NoError(b, err)
			b.ReportAllocs()
			for b.Loop() {
				for _, c := range suite.Cases {
					_, err := aligner(iliads.Options{OmitEvidence: true})(b.Context(), c)
					require.NoError(b, err)
				}
			}
		})
	}
}
