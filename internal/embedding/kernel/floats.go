package kernel

import "math"

// The vectors in this file have a length that is a multiple of Lanes, and not zero.

// Dot returns the dot product of two vectors.
func Dot(a, b []float32) float32 {
	var out [1]float32
	Dots(out[:], a, b, 0)
	return out[0]
}

// Dots sets out[j] to the dot product of x with the vector that starts at rows[j*stride].
func Dots(out, x, rows []float32, stride int) {
	dots(out, x, rows[:(len(out)-1)*stride+len(x)], stride)
}

func dotsPortable(out, x, rows []float32, stride int) {
	for j := range out {
		var s [Lanes]float32
		for k := 0; k < len(x); k += Lanes {
			a, b := (*[Lanes]float32)(x[k:]), (*[Lanes]float32)(rows[j*stride+k:])
			for l := range s {
				s[l] += float32(a[l] * b[l])
			}
		}
		out[j] = ((s[0] + s[4]) + (s[1] + s[5])) + ((s[2] + s[6]) + (s[3] + s[7]))
	}
}

// WeightedSum sets out to the sum over j of weights[j] times the vector that starts at rows[j*stride].
func WeightedSum(out, weights, rows []float32, stride int) {
	weightedSum(out, weights, rows[:(len(weights)-1)*stride+len(out)], stride)
}

func weightedSumPortable(out, weights, rows []float32, stride int) {
	clear(out)
	for j, weight := range weights {
		for k, x := range rows[j*stride:][:len(out)] {
			out[k] += float32(weight * x)
		}
	}
}

// rounder, added to a small float, leaves the nearest integer in the low bits.
const rounder = 3 << 22

func roundPortable(out []int16, x []float32, factor float32) {
	for i, v := range x {
		out[i] = int16(math.Float32bits(float32(v*factor) + rounder))
	}
}

// normalTerms is a least-squares fit of (Φ(x) − ½) / x as a polynomial in x², highest power
// first, where Φ is the normal distribution function and |x| is at most normalLimit.
var normalTerms = [...]float32{
	5.40042941e-11, -5.19907228e-09, 2.21398111e-07, -5.55563656e-06, 9.27304936e-05,
	-0.00110476813, 0.00980489515, -0.0663299859, 0.398896813,
}

const normalLimit = 4.25

// GELU replaces each x with x·Φ(x), to within 0.0002 for |x| up to 30.
func GELU(x []float32) { gelu(x) }

func geluPortable(x []float32) {
	for i, v := range x {
		u := min(max(v, -normalLimit), normalLimit)
		square, p := u*u, normalTerms[0]
		for _, term := range normalTerms[1:] {
			p = float32(p*square) + term
		}
		x[i] = v * (float32(p*u) + 0.5)
	}
}

// Softmax replaces x, which may have any length, with the softmax of x times scale.
func Softmax(x []float32, scale float32) {
	top := x[0]
	for _, v := range x {
		if v > top {
			top = v
		}
	}
	var sum float32
	for i, v := range x {
		x[i] = exp2(float32((v - top) * (scale * math.Log2E)))
		sum += x[i]
	}
	inverse := 1 / sum
	for i := range x {
		x[i] *= inverse
	}
}

// exp2 returns 2^x for x ≤ 0. The last bit of math.Exp2 depends on the processor.
func exp2(x float32) float32 {
	const negligible, mantissaBits = -60, 23
	if x < negligible {
		return 0
	}
	whole := x + rounder
	f := (x - (whole - rounder)) * math.Ln2
	p := float32(f*(1.0/120)) + 1.0/24 // Taylor's series of e^f
	p = float32(p*f) + 1.0/6
	p = float32(p*f) + 0.5
	p = float32(p*f) + 1
	p = float32(p*f) + 1
	return math.Float32frombits(math.Float32bits(p) + math.Float32bits(whole)<<mantissaBits)
}

// AddAndNormalize adds residual to x, and then applies layer normalization.
func AddAndNormalize(x, residual, gain, bias []float32, epsilon float32) {
	residual, gain, bias = residual[:len(x)], gain[:len(x)], bias[:len(x)]
	var even, odd float32
	for i := 0; i+1 < len(x); i += 2 {
		a, b := x[i]+residual[i], x[i+1]+residual[i+1]
		x[i], x[i+1], even, odd = a, b, even+a, odd+b
	}
	mean := (even + odd) / float32(len(x))
	for i := range x {
		x[i] -= mean
	}
	inverse := 1 / float32(math.Sqrt(float64(Dot(x, x)/float32(len(x))+epsilon)))
	for i, v := range x {
		x[i] = float32(v*inverse*gain[i]) + bias[i]
	}
}
