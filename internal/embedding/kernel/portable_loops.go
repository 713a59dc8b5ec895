//go:build !amd64

package kernel

func dotIntegers(a, b []int16) int32 { return dotIntegersPortable(a, b) }

func dots(out, x, rows []float32, stride int) { dotsPortable(out, x, rows, stride) }

func weightedSum(out, weights, rows []float32, stride int) {
	weightedSumPortable(out, weights, rows, stride)
}

func round(out []int16, x []float32, factor float32) { roundPortable(out, x, factor) }

func gelu(x []float32) { geluPortable(x) }
