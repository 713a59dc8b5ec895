package encoder

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/iliads/iliads/internal/embedding/kernel"
	"github.com/iliads/iliads/internal/parallel"
)

// layer is one transformer block.
type layer struct {
	// project gives the queries, keys and values side by side.
	project, mix, expand, contract *kernel.Panels
	afterAttention, afterFeed      norm
}

type norm struct{ gain, bias []float32 }

// loader reads tensors until the first error. With checkOnly it reads no numbers.
type loader struct {
	*tensors
	checkOnly bool
	err       error
	floats    []float32
	rows      kernel.Rows
}

// appendTensor appends the numbers of a tensor to out.
func (l *loader) appendTensor(out []float32, name string, shape ...int) []float32 {
	var one tensor
	if l.err == nil {
		one, l.err = l.find(name, shape...)
	}
	if l.err != nil || l.checkOnly {
		return out
	}
	start := len(out)
	out = append(out, make([]float32, int(one.Offsets[1]-one.Offsets[0])/one.bytesEach())...)
	l.err = l.read(out[start:], one, 0)
	return out
}

// linear packs the named dense layers as one.
func (l *loader) linear(outputs, inputs int, names ...string) *kernel.Panels {
	var bias []float32
	l.floats = l.floats[:0]
	for _, name := range names {
		l.floats = l.appendTensor(l.floats, name+".weight", outputs, inputs)
		bias = l.appendTensor(bias, name+".bias", outputs)
	}
	l.rows.Quantize(l.floats, inputs)
	return kernel.Pack(&l.rows, bias)
}

func (l *loader) norm(name string, width int) norm {
	return norm{l.appendTensor(nil, name+".LayerNorm.weight", width), l.appendTensor(nil, name+".LayerNorm.bias", width)}
}

func (l *loader) layer(c Config, number int) layer {
	at := fmt.Sprintf("encoder.layer.%d.", number)
	self := at + "attention.self."
	return layer{
		project:        l.linear(c.Width, c.Width, self+"query", self+"key", self+"value"),
		mix:            l.linear(c.Width, c.Width, at+"attention.output.dense"),
		expand:         l.linear(c.Inner, c.Width, at+"intermediate.dense"),
		contract:       l.linear(c.Width, c.Inner, at+"output.dense"),
		afterAttention: l.norm(at+"attention.output", c.Width),
		afterFeed:      l.norm(at+"output", c.Width),
	}
}

// Check reports whether a safetensors file is whole and has every tensor of a model. It reads only the header.
func Check(c Config, file io.ReaderAt, size int64) error {
	_, err := load(context.Background(), c, file, size, true)
	return err
}

// Load reads a model from a safetensors file, which must stay open while the encoder is used.
func Load(ctx context.Context, c Config, file io.ReaderAt, size int64) (*Encoder, error) {
	return load(ctx, c, file, size, false)
}

func load(ctx context.Context, c Config, file io.ReaderAt, size int64, checkOnly bool) (*Encoder, error) {
	t, err := readTensors(file, size)
	if err != nil {
		return nil, err
	}
	e := &Encoder{Config: c, tensors: t, layers: make([]layer, c.Layers)}
	if e.words, err = t.find("embeddings.word_embeddings.weight", c.Vocabulary, c.Width); err != nil {
		return nil, err
	}
	l := loader{tensors: t, checkOnly: checkOnly}
	e.positions = l.appendTensor(nil, "embeddings.position_embeddings.weight", c.Positions, c.Width)
	segments := l.appendTensor(nil, "embeddings.token_type_embeddings.weight", c.Segments, c.Width)
	if e.first = l.norm("embeddings", c.Width); l.err != nil {
		return nil, l.err
	}
	for i := range e.positions {
		e.positions[i] += segments[i%c.Width] // every token is in the first segment
	}
	loaders, faults := make([]loader, parallel.Workers()), make([]error, c.Layers)
	err = parallel.Blocks(ctx, c.Layers, 1, func(worker, number, _ int) {
		l := &loaders[worker]
		l.tensors, l.checkOnly, l.err = t, checkOnly, nil
		e.layers[number] = l.layer(c, number)
		faults[number] = l.err
	})
	if err = cmp.Or(err, cmp.Or(faults...)); err != nil {
		return nil, err
	}
	return e, nil
}
