package literal

import (
	"math/bits"
	"unicode/utf8"
)

// wordBits is the most characters that EditSimilarity compares: one machine word.
const wordBits = 64

// EditSimilarity is one minus the share of the first 64 characters that must be
// inserted, deleted, replaced or swapped with a neighbour. It keeps a column of the
// distance table in two words (Myers's method with Hyyrö's transpositions), and so
// neither allocates nor takes quadratic time.
func EditSimilarity(a, b string) float64 {
	var bufferA, bufferB [wordBits]byte
	x, y := symbols(bufferA[:0], a), symbols(bufferB[:0], b)
	if len(x) == 0 || len(y) == 0 {
		return 0
	}
	var places [256]uint64
	for i, c := range x {
		places[c] |= 1 << i
	}
	up, down := ^uint64(0), uint64(0)
	var diagonal, previous uint64
	for _, c := range y {
		equal := places[c]
		swapped := (^diagonal & equal) << 1 & previous
		diagonal = ((equal&up + up) ^ up) | equal | down | swapped
		rise, fall := (down|^(diagonal|up))<<1|1, (diagonal&up)<<1
		up, down, previous = fall|^(diagonal|rise), diagonal&rise, equal
	}
	unused := wordBits - len(x)
	distance := len(y) + bits.OnesCount64(up<<unused) - bits.OnesCount64(down<<unused)
	return 1 - float64(distance)/float64(max(len(x), len(y)))
}

// symbols fills a buffer with a byte for each character of s. Those beyond ASCII
// share 127 values, which keeps the letters of any one alphabet apart.
func symbols(buffer []byte, s string) []byte {
	for _, r := range s {
		if len(buffer) == cap(buffer) {
			break
		}
		if r >= utf8.RuneSelf {
			r = utf8.RuneSelf + r%(utf8.RuneSelf-1)
		}
		buffer = append(buffer, byte(r))
	}
	return buffer
}

// fragmentOverlap is the Dice coefficient of the texts' runs of four bytes, spaces left out.
func fragmentOverlap(a, b string) float64 {
	x, y := fragments(a), fragments(b)
	shared, total := 0, 0
	for i := range x {
		shared += bits.OnesCount64(x[i] & y[i])
		total += bits.OnesCount64(x[i]) + bits.OnesCount64(y[i])
	}
	return 2 * float64(shared) / float64(max(total, 1))
}

// fragments hashes the runs into a set of 4,096 bits, ten times as many as a text has.
func fragments(s string) (set [64]uint64) {
	const multiplier, shift = 0x9E3779B1, 32 - 12
	var run uint32
	for i := range len(s) {
		if s[i] != ' ' {
			run = run<<8 | uint32(s[i])
			bit := run * multiplier >> shift
			set[bit/wordBits] |= 1 << (bit % wordBits)
		}
	}
	return set
}
