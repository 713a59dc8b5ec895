package encoder

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// maxHeader is far above the header of any model that the other limits allow.
const maxHeader = 16 << 20

// tensors is a safetensors file: the size of a JSON header, the header, and the numbers.
// They are read when asked for, since a run needs few rows of the largest table.
type tensors struct {
	file  io.ReaderAt
	start int64
	named map[string]tensor
}

type tensor struct {
	DType   string
	Shape   []int
	Offsets [2]int64 `json:"data_offsets"`
}

func readTensors(file io.ReaderAt, size int64) (*tensors, error) {
	var prefix [8]byte
	if _, err := file.ReadAt(prefix[:], 0); err != nil {
		return nil, errors.New("the file is truncated: it has no header")
	}
	length := binary.LittleEndian.Uint64(prefix[:])
	if string(prefix[:]) == "version " {
		return nil, errors.New("this is a Git LFS pointer, not the weights; run git lfs pull")
	} else if length > maxHeader {
		return nil, errors.New("not a safetensors file")
	}
	header := make([]byte, length)
	if _, err := file.ReadAt(header, int64(len(prefix))); err != nil {
		return nil, errors.New("the file is truncated within its header")
	}
	var entries map[string]json.RawMessage
	if err := json.Unmarshal(header, &entries); err != nil {
		return nil, fmt.Errorf("not a safetensors file: %w", err)
	}
	delete(entries, "__metadata__")
	t := &tensors{file, int64(len(prefix) + len(header)), map[string]tensor{}}
	var end int64
	for name, entry := range entries {
		var one tensor
		if err := json.Unmarshal(entry, &one); err != nil || one.Offsets[0] < 0 || one.Offsets[1] < one.Offsets[0] {
			return nil, errors.New("the header describes a tensor wrongly")
		}
		t.named[name], end = one, max(end, one.Offsets[1])
	}
	if end > size-t.start {
		return nil, fmt.Errorf("the file is truncated: it has %d bytes of the %d that its header lists", size-t.start, end)
	}
	return t, nil
}

// find returns a tensor, having checked its shape and type.
func (t *tensors) find(name string, shape ...int) (tensor, error) {
	one, found := t.named[name]
	if !found { // a model that was saved with a task's head
		one, found = t.named["bert."+name]
	}
	size := int64(one.bytesEach())
	for _, n := range shape {
		size *= int64(n)
	}
	switch {
	case !found:
		return one, fmt.Errorf("the tensor %s is missing", name)
	case !slices.Equal(one.Shape, shape):
		return one, fmt.Errorf("the tensor %s has the shape %v, where config.json implies %v", name, one.Shape, shape)
	case size == 0:
		return one, fmt.Errorf("the tensor %s has the type %q; F32, F16 and BF16 are supported", name, one.DType)
	case size != one.Offsets[1]-one.Offsets[0]:
		return one, fmt.Errorf("the tensor %s does not have the size of its shape", name)
	}
	return one, nil
}

func (t tensor) bytesEach() int {
	switch t.DType {
	case "F32":
		return 4
	case "F16", "BF16":
		return 2
	}
	return 0
}

// read fills out with the numbers of a tensor from the given index on.
func (t *tensors) read(out []float32, one tensor, index int) error {
	var buffer [16 << 10]byte
	size := one.bytesEach()
	for part := range slices.Chunk(out, len(buffer)/size) {
		raw := buffer[:len(part)*size]
		if _, err := t.file.ReadAt(raw, t.start+one.Offsets[0]+int64(index)*int64(size)); err != nil {
			return err
		}
		decode(part, raw, one.DType)
		index += len(part)
	}
	return nil
}

func decode(out []float32, raw []byte, dtype string) {
	switch dtype {
	case "F32":
		for i := range out {
			out[i] = math.Float32frombits(binary.LittleEndian.Uint32(raw[4*i:]))
		}
	case "BF16":
		for i := range out {
			out[i] = math.Float32frombits(uint32(binary.LittleEndian.Uint16(raw[2*i:])) << 16)
		}
	case "F16":
		for i := range out {
			out[i] = fromHalf(uint32(binary.LittleEndian.Uint16(raw[2*i:])))
		}
	}
}

func fromHalf(bits uint32) float32 {
	const sign, exponent = 0x8000, 0x7C00
	if bits&exponent == exponent {
		return float32(math.NaN())
	}
	// With the fields moved into place, only the exponent's bias is wrong.
	return math.Float32frombits(bits&sign<<16|bits&^sign<<13) * 0x1p112
}
