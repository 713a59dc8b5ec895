package iliads_test

import (
	"context"
	"os"
	"strconv"
	"strings"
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

// floors reads the board of rivals. A track may be at most 0.02 under its best rival, and
// 0.03 under the first release.
func floors(t *testing.T) map[string]float64 {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "tracks", "board.tsv"))
	require.NoError(t, err)
	floors, lines := map[string]float64{}, strings.Split(strings.TrimSpace(string(data)), "\n")
	columns := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		for i, cell := range cells {
			margin := 0.02
			if columns[i] == "released" {
				margin = 0.03
			}
			if f1, err := strconv.ParseFloat(cell, 64); err == nil {
				floors[cells[0]] = max(floors[cells[0]], f1-margin)
			}
		}
	}
	require.NotEmpty(t, floors)
	return floors
}

func TestNoTrackIsShort(t *testing.T) {
	const rounding = 0.0005 // the board has three decimals
	for track, floor := range floors(t) {
		t.Run(track, func(t *testing.T) {
			suite, err := eval.LoadSuite(testenv.Shared(t, "tracks", track))
			require.NoError(t, err)
			report, err := suite.Run(t.Context(), aligner(iliads.Options{OmitEvidence: true, Entailed: suite.Protocol.Relations == eval.Split}))
			require.NoError(t, err)
			assert.Zero(t, report.Failed)
			assert.GreaterOrEqual(t, report.Micro.F1, floor-rounding)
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
