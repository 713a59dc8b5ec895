package kernel

import "golang.org/x/sys/cpu"

func multiplyTile(t *tile) {
	if cpu.X86.HasAVX2 {
		multiplyTileAVX2(t)
	} else {
		multiplyTilePortable(t)
	}
}

func dotIntegers(a, b []int16) int32 {
	if cpu.X86.HasAVX2 {
		return dotIntegersAVX2(a, b)
	}
	return dotIntegersPortable(a, b)
}

func dots(out, x, rows []float32, stride int) {
	if cpu.X86.HasAVX2 {
		dotsAVX2(out, x, rows, stride)
	} else {
		dotsPortable(out, x, rows, stride)
	}
}

func weightedSum(out, weights, rows []float32, stride int) {
	if cpu.X86.HasAVX2 {
		weightedSumAVX2(out, weights, rows, stride)
	} else {
		weightedSumPortable(out, weights, rows, stride)
	}
}

func round(out []int16, x []float32, factor float32) {
	if cpu.X86.HasAVX2 {
		roundAVX2(out, x, factor)
	} else {
		roundPortable(out, x, factor)
	}
}

func gelu(x []float32) {
	if cpu.X86.HasAVX2 {
		geluAVX2(x, &normalTerms, normalLimit)
	} else {
		geluPortable(x)
	}
}

//go:noescape
func multiplyTileAVX2(t *tile)

//go:noescape
func dotIntegersAVX2(a, b []int16) int32

//go:noescape
func dotsAVX2(out, x, rows []float32, stride int)

//go:noescape
func weightedSumAVX2(out, weights, rows []float32, stride int)

//go:noescape
func roundAVX2(out []int16, x []float32, factor float32)

//go:noescape
func geluAVX2(x []float32, terms *[9]float32, limit float32)
