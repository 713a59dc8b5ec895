// Package kernel is the arithmetic of the encoder and of the search among its vectors.
//
// Matrices are multiplied as 16-bit integers, of which a vector instruction takes twice as
// many as of floats. Integer sums are exact, and every float operation is done in one order
// and never fused, so the AVX2, NEON and portable code give the same bits. That is why
// products are wrapped in float32(…): it forbids the compiler to fuse them with a sum.
package kernel

import (
	"math"
	"slices"
)

const (
	// TileRows is the height of the part of a product that stays in registers.
	TileRows = 6
	// TileColumns is its width.
	TileColumns = 16
	// Lanes is the number of floats in a vector register.
	Lanes = 8
	// Length is the Euclidean length to which a row is scaled before it is rounded. By the
	// Cauchy-Schwarz inequality, no dot product of two such rows overflows 32 bits.
	Length = 32000
)

// Rows is a matrix of quantized rows: row i stands for its integers times Scale[i].
type Rows struct {
	// Width is a multiple of Lanes.
	Width int
	Data  []int16
	Scale []float32
}

// Len returns the number of rows.
func (r *Rows) Len() int { return len(r.Scale) }

// Row returns the integers of a row.
func (r *Rows) Row(i int) []int16 { return r.Data[i*r.Width : (i+1)*r.Width] }

// Reset empties the matrix, keeping its memory.
func (r *Rows) Reset(width int) { *r = Rows{width, r.Data[:0], r.Scale[:0]} }

// AppendUnit adds a row of the given integers, which stand for a vector of length 1.
func (r *Rows) AppendUnit(row []int16) {
	r.Data, r.Scale = append(r.Data, row...), append(r.Scale, 1.0/Length)
}

// Quantize replaces the matrix with the rows of x. A row that holds an infinity or a NaN
// gets a scale that is not finite.
func (r *Rows) Quantize(x []float32, width int) {
	r.Reset(width)
	r.Data = slices.Grow(r.Data, len(x))[:len(x)]
	for i := range len(x) / width {
		r.Scale = append(r.Scale, Quantize(r.Row(i), x[i*width:(i+1)*width]))
	}
}

// Quantize writes x, scaled to Length and rounded, to out, and returns the factor that undoes the scaling.
func Quantize(out []int16, x []float32) float32 {
	const negligible = 1e-15 // below it the squares lose their precision
	length := float32(math.Sqrt(float64(Dot(x, x))))
	if length < negligible {
		clear(out[:len(x)])
		return 0
	}
	round(out[:len(x)], x, Length/length)
	return length / Length
}

// Panels is a matrix arranged as the right operand of Multiply. Its rows, which become the
// columns of the product, lie in panels of TileColumns, interleaved two numbers at a time.
type Panels struct {
	width       int
	data        []int16
	scale, bias []float32
}

// Pack arranges rows for Multiply. The bias, one number for each row, may be nil.
func Pack(r *Rows, bias []float32) *Panels {
	columns := RoundUp(r.Len(), TileColumns)
	p := &Panels{r.Width, make([]int16, columns*r.Width), make([]float32, columns), make([]float32, columns)}
	copy(p.scale, r.Scale)
	copy(p.bias, bias)
	for i := range r.Len() {
		row, panel := r.Row(i), p.data[(i-i%TileColumns)*r.Width+2*(i%TileColumns):]
		for k := 0; k+1 < len(row); k += 2 {
			panel[k*TileColumns], panel[k*TileColumns+1] = row[k], row[k+1]
		}
	}
	return p
}

// Columns returns the width of a product: the number of rows packed, rounded up to whole panels.
func (p *Panels) Columns() int { return len(p.scale) }

// Multiply returns the dot product of each row of a with each row packed in b, plus the
// bias, as a.Len() rows of b.Columns() numbers. It reuses the memory of out, and may
// write beyond the length of a's slices.
func Multiply(out []float32, a *Rows, b *Panels) []float32 {
	if a.Width != b.width || a.Width%Lanes != 0 || a.Width == 0 {
		panic("kernel: the matrices do not fit")
	}
	n, width, columns := a.Len(), a.Width, b.Columns()
	rows := RoundUp(n, TileRows)
	a.Data, a.Scale = slices.Grow(a.Data, (rows-n)*width), slices.Grow(a.Scale, rows-n)
	data, scale := a.Data[:rows*width], a.Scale[:rows]
	out = slices.Grow(out[:0], rows*columns)[:rows*columns]
	t := tile{stride: columns, width: width}
	for j := 0; j < columns; j += TileColumns {
		t.b, t.bScale, t.bias = b.data[j*width:], b.scale[j:], b.bias[j:]
		for i := 0; i < rows; i += TileRows {
			t.out, t.a, t.aScale = out[i*columns+j:], data[i*width:], scale[i:]
			multiplyTile(&t)
		}
	}
	return out[:n*columns]
}

// tile is the operands of TileRows by TileColumns numbers of a product.
type tile struct {
	out, aScale, bScale, bias []float32
	a, b                      []int16
	// stride is the distance between rows of out, and width between rows of a.
	stride, width int
}

func multiplyTilePortable(t *tile) {
	for i := range TileRows {
		var sums [TileColumns]int32
		row := t.a[i*t.width : (i+1)*t.width]
		for k := 0; k+1 < len(row); k += 2 {
			even, odd, b := int32(row[k]), int32(row[k+1]), (*[2 * TileColumns]int16)(t.b[k*TileColumns:])
			for j := range sums {
				sums[j] += even*int32(b[2*j]) + odd*int32(b[2*j+1])
			}
		}
		t.finish(i, &sums)
	}
}

// finish turns the integer sums of row i into floats.
func (t *tile) finish(i int, sums *[TileColumns]int32) {
	out := t.out[i*t.stride:][:TileColumns]
	for j, sum := range sums {
		out[j] = float32(float32(sum)*t.aScale[i]*t.bScale[j]) + t.bias[j]
	}
}

// RoundUp returns the least multiple of step that is not below n.
func RoundUp(n, step int) int { return (n + step - 1) / step * step }

// Cosine returns the cosine of two rows of Quantize, as Multiply gives it for unit rows.
func Cosine(a, b []int16) float32 {
	return float32(dotIntegers(a, b[:len(a)])) * (1.0 / Length) * (1.0 / Length)
}

func dotIntegersPortable(a, b []int16) (sum int32) {
	for i, x := range a {
		sum += int32(x) * int32(b[i])
	}
	return sum
}
