// Package encoder runs a BERT model on token ids, and pools its output into one vector for each text.
package encoder

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/embedding/kernel"
	"github.com/iliads/iliads/internal/parallel"
)

// batchTokens is enough to repay a pass over the weights, and few enough for a batch to stay in the cache.
const batchTokens = 192

// Pooling says how the vectors of a text's tokens become one.
type Pooling int

// The poolings.
const (
	Mean Pooling = iota
	FirstToken
)

// Encoder is safe for concurrent use.
type Encoder struct {
	Config
	tensors   *tensors
	words     tensor
	positions []float32
	first     norm
	layers    []layer
}

// Encode returns a row of kernel.Quantize for each text, one after another. A text has from 1
// to Positions tokens. Its vector does not depend on the other texts.
//
// Texts are laid end to end in batches of about equal length, so no work goes into padding.
func (e *Encoder) Encode(ctx context.Context, texts [][]int32, pooling Pooling) ([]int16, error) {
	if len(texts) == 0 {
		return nil, nil
	}
	starts := []int{0}
	for i, tokens := 0, 0; i < len(texts); i++ {
		if tokens += len(texts[i]); tokens > batchTokens && i > starts[len(starts)-1] {
			starts, tokens = append(starts, i), len(texts[i])
		}
	}
	starts = append(starts, len(texts))
	out, faults := make([]int16, len(texts)*e.Width), make([]error, len(starts))
	batches := make([]batch, parallel.Workers())
	err := parallel.Blocks(ctx, len(starts)-1, 1, func(worker, i, _ int) {
		b := &batches[worker]
		b.Encoder, b.texts = e, texts[starts[i]:starts[i+1]]
		if faults[i] = b.embed(); faults[i] != nil {
			return
		}
		for l := range e.layers {
			b.transform(&e.layers[l])
		}
		faults[i] = b.pool(out[starts[i]*e.Width:], pooling)
	})
	return out, cmp.Or(err, cmp.Or(faults...))
}

// batch is one worker's texts and memory. Each matrix has a row for each token.
type batch struct {
	*Encoder
	texts [][]int32
	// state is the output of the last layer.
	state, update, wide, weights []float32
	quantized                    kernel.Rows
}

func (b *batch) embed() error {
	b.state = b.state[:0]
	for _, text := range b.texts {
		for position, token := range text {
			b.state = append(b.state, make([]float32, b.Width)...)
			row := b.state[len(b.state)-b.Width:]
			if err := b.tensors.read(row, b.words, int(token)*b.Width); err != nil {
				return err
			}
			kernel.AddAndNormalize(row, b.positions[position*b.Width:], b.first.gain, b.first.bias, b.Epsilon)
		}
	}
	return nil
}

func (b *batch) transform(l *layer) {
	b.wide = b.multiply(b.wide, b.state, b.Width, l.project)
	b.attend()
	b.update = b.multiply(b.update, b.update, b.Width, l.mix)
	b.add(l.afterAttention)

	b.wide = b.multiply(b.wide, b.state, b.Width, l.expand)
	kernel.GELU(b.wide)
	b.update = b.multiply(b.update, b.wide, b.Inner, l.contract)
	b.add(l.afterFeed)
}

func (b *batch) multiply(out, in []float32, width int, weights *kernel.Panels) []float32 {
	b.quantized.Quantize(in, width)
	return kernel.Multiply(out, &b.quantized, weights)
}

// add adds update to state, and normalizes it.
func (b *batch) add(n norm) {
	for at := 0; at < len(b.state); at += b.Width {
		kernel.AddAndNormalize(b.state[at:at+b.Width], b.update[at:], n.gain, n.bias, b.Epsilon)
	}
}

// attend sets update to the self-attention of the queries, keys and values in wide.
func (b *batch) attend() {
	size, stride := b.Width/b.Heads, 3*b.Width
	scale := float32(1 / math.Sqrt(float64(size)))
	b.update = slices.Grow(b.update[:0], len(b.state))[:len(b.state)]
	first := 0
	for _, text := range b.texts {
		b.weights = slices.Grow(b.weights[:0], len(text))[:len(text)]
		for head := 0; head < b.Width; head += size {
			queries, out := b.wide[first*stride+head:], b.update[first*b.Width+head:]
			keys, values := queries[b.Width:], queries[2*b.Width:]
			for i := range text {
				kernel.Dots(b.weights, queries[i*stride:][:size], keys, stride)
				kernel.Softmax(b.weights, scale)
				kernel.WeightedSum(out[i*b.Width:][:size], b.weights, values, stride)
			}
		}
		first += len(text)
	}
}

func (b *batch) pool(out []int16, pooling Pooling) error {
	state := b.state
	for i, text := range b.texts {
		sum := state[:b.Width]
		if pooling == Mean {
			for k, v := range state[b.Width : len(text)*b.Width] {
				sum[k%b.Width] += v
			}
		}
		if scale := float64(kernel.Quantize(out[i*b.Width:], sum)); math.IsNaN(scale) || math.IsInf(scale, 0) {
			return errors.New("the weights are damaged: they give numbers that are not finite")
		}
		state = state[len(text)*b.Width:]
	}
	return nil
}
