package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func random(r *rand.Rand, n int) []float32 {
	x := make([]float32, n)
	for i := range x {
		x[i] = float32(r.NormFloat64() * math.Pow(10, float64(r.IntN(3)-1)))
	}
	return x
}

func exactDot(a, b []float32) (sum float64) {
	for i := range a {
		sum += float64(a[i]) * float64(b[i])
	}
	return sum
}

func TestMultiplyIsCloseToTheExactProduct(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var a, b Rows
	var out []float32
	for range 40 {
		n, m, width := 1+r.IntN(20), 1+r.IntN(40), Lanes*(1+r.IntN(200))
		x, y, bias := random(r, n*width), random(r, m*width), random(r, m)
		copy(y, x[:width]) // the largest sum there can be
		a.Quantize(x, width)
		b.Quantize(y, width)
		panels := Pack(&b, bias)
		out = Multiply(out, &a, panels)
		require.Len(t, out, n*panels.Columns())
		for i := range n {
			for j := range m {
				u, v := x[i*width:][:width], y[j*width:][:width]
				lengths := math.Sqrt(exactDot(u, u) * exactDot(v, v))
				require.InDelta(t, exactDot(u, v)+float64(bias[j]), out[i*panels.Columns()+j], 2e-4*lengths)
				require.InDelta(t, exactDot(u, v)/lengths, Cosine(a.Row(i), b.Row(j)), 2e-4)
			}
		}
	}
}

func TestVectorInstructionsGiveThePortableBits(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 50 {
		width := Lanes * (1 + r.IntN(50))
		x, y := random(r, TileRows*width), random(r, TileColumns*width)
		var a, b Rows
		a.Quantize(x, width)
		b.Quantize(y, width)
		p := Pack(&b, random(r, TileColumns))
		want := make([]float32, TileRows*TileColumns)
		multiplyTilePortable(&tile{want, a.Scale, p.scale, p.bias, a.Data, p.data, TileColumns, width})
		require.Equal(t, want, Multiply(nil, &a, p))
		require.Equal(t, dotIntegersPortable(a.Row(0), b.Row(0)), dotIntegers(a.Row(0), b.Row(0)))

		same := func(vector, portable func(out []float32), out []float32) {
			got, want := slices.Clone(out), slices.Clone(out)
			vector(got)
			portable(want)
			require.Equal(t, want, got)
		}
		same(GELU, geluPortable, x)
		same(func(out []float32) { Dots(out, x[:width], y, width) },
			func(out []float32) { dotsPortable(out, x[:width], y, width) }, x[:5])
		same(func(out []float32) { WeightedSum(out, x[:5], y, width) },
			func(out []float32) { weightedSumPortable(out, x[:5], y, width) }, x[:width])

		copy(x, []float32{0.25, 0.75, -0.25, -1.25})
		got, rounded := make([]int16, len(x)), make([]int16, len(x))
		round(got, x, 2)
		roundPortable(rounded, x, 2)
		require.Equal(t, rounded, got)
	}
}

func TestFunctionsAreCloseToTheirDefinitions(t *testing.T) {
	x := make([]float32, 4000)
	for i := range x {
		x[i] = float32(i)*0.015 - 30
	}
	activated, soft := slices.Clone(x), slices.Clone(x)
	GELU(activated)
	Softmax(soft, 0.5)
	var sum float64
	for _, v := range x {
		sum += math.Exp(float64(v) / 2)
	}
	for i, v := range x {
		require.InDelta(t, float64(v)*(1+math.Erf(float64(v)/math.Sqrt2))/2, activated[i], 2e-4)
		require.InEpsilon(t, math.Exp(float64(v)/2)/sum, soft[i], 1e-4)
	}
	row := []float32{1, 1, 1, 1, 1, 1, 1, 1}
	AddAndNormalize(row, []float32{0, 4, 0, 4, 0, 4, 0, 4}, slices.Repeat([]float32{3}, 8), slices.Repeat([]float32{1}, 8), 0)
	assert.Equal(t, []float32{-2, 4, -2, 4, -2, 4, -2, 4}, row)
}

func TestZeroRowStaysZero(t *testing.T) {
	out := []int16{1, 1, 1, 1, 1, 1, 1, 1}
	assert.Zero(t, Quantize(out, make([]float32, Lanes)))
	assert.Equal(t, make([]int16, Lanes), out)
}

func BenchmarkMultiply(b *testing.B) {
	const tokens, width, columns = 192, 384, 1536
	r := rand.New(rand.NewPCG(3, 3))
	var x, w Rows
	x.Quantize(random(r, tokens*width), width)
	w.Quantize(random(r, columns*width), width)
	panels := Pack(&w, nil)
	var out []float32
	for b.Loop() {
		out = Multiply(out, &x, panels)
	}
	b.ReportMetric(2*tokens*width*columns*float64(b.N)/float64(b.Elapsed()), "Gop/s")
}
