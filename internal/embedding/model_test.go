package embedding

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/embedding/kernel"
)

// files is the content of a model's folder.
type files map[string][]byte

// tinyModel returns a model of one layer with random weights, which every dtype holds exactly.
func tinyModel(seed uint64, dtype string) files {
	const width, inner = 16, 32
	r := rand.New(rand.NewPCG(seed, seed))
	header := map[string]any{"__metadata__": map[string]string{"format": "pt"}}
	var data []byte
	add := func(name string, shape ...int) {
		start, n := len(data), 1
		for _, size := range shape {
			n *= size
		}
		for range n {
			bits := math.Float32bits(float32(2*r.IntN(32)-31) / 64)
			switch dtype {
			case "BF16":
				data = binary.LittleEndian.AppendUint16(data, uint16(bits>>16))
			case "F16":
				data = binary.LittleEndian.AppendUint16(data, uint16(bits>>16&0x8000|(bits>>23&0xFF-112)<<10|bits>>13&0x3FF))
			default:
				data = binary.LittleEndian.AppendUint32(data, bits)
			}
		}
		header[name] = map[string]any{"dtype": dtype, "shape": shape, "data_offsets": []int{start, len(data)}}
	}
	both := func(name string, shape ...int) {
		add(name+".weight", shape...)
		add(name+".bias", shape[0])
	}
	add("embeddings.word_embeddings.weight", 6, width)
	add("embeddings.position_embeddings.weight", 8, width)
	add("embeddings.token_type_embeddings.weight", 2, width)
	both("embeddings.LayerNorm", width)
	for _, name := range []string{"self.query", "self.key", "self.value", "output.dense"} {
		both("encoder.layer.0.attention."+name, width, width)
	}
	both("encoder.layer.0.attention.output.LayerNorm", width)
	both("encoder.layer.0.intermediate.dense", inner, width)
	both("encoder.layer.0.output.dense", width, inner)
	both("encoder.layer.0.output.LayerNorm", width)
	text, _ := json.Marshal(header)
	return files{
		weightsFile: append(append(binary.LittleEndian.AppendUint64(nil, uint64(len(text))), text...), data...),
		configFile: []byte(`{"model_type": "bert", "num_hidden_layers": 1, "num_attention_heads": 2, "hidden_size": 16,
			"intermediate_size": 32, "vocab_size": 6, "max_position_embeddings": 8}`),
		tokenizerFile: []byte(`{"normalizer": {"type": "BertNormalizer", "lowercase": true}, "pre_tokenizer": {"type": "BertPreTokenizer"},
			"post_processor": {"type": "TemplateProcessing", "single": [{"SpecialToken": {"id": "C"}}, {"Sequence": {}}],
				"special_tokens": {"C": {"ids": [1]}}},
			"model": {"type": "WordPiece", "unk_token": "?", "continuing_subword_prefix": "##", "max_input_chars_per_word": 9,
				"vocab": {"?": 0, "C": 1, "a": 2, "b": 3, "##a": 4, "##b": 5}}}`),
		modulesFile:             []byte(`[{"path": "", "type": "x.Transformer"}, {"path": "1_Pooling", "type": "x.Pooling"}]`),
		"1_Pooling/config.json": []byte(`{"pooling_mode_mean_tokens": true, "pooling_mode_max_tokens": false}`),
	}
}

func (f files) replace(name, old, with string) files {
	f[name] = bytes.Replace(f[name], []byte(old), []byte(with), 1)
	return f
}

func (f files) write(t *testing.T) string {
	folder := t.TempDir()
	for name, data := range f {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o777))
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), data, 0o666))
	}
	return folder
}

func encodeIn(folder string, texts ...string) ([]Vector, error) {
	m, err := Open(folder)
	if err != nil {
		return nil, err
	}
	return (&Session{Model: m}).Encode(context.Background(), texts)
}

func TestEveryTypeOfWeightsGivesTheSameVectors(t *testing.T) {
	texts := []string{"ab", "b a", strings.Repeat("a ", 50_000), "\xff", ""}
	want, err := encodeIn(tinyModel(1, "F32").write(t), texts...)
	require.NoError(t, err)
	assert.InDelta(t, 1, kernel.Cosine(want[0], want[0]), 1e-3)
	assert.NotEqual(t, want[0], want[1])
	for _, dtype := range []string{"F16", "BF16"} {
		got, err := encodeIn(tinyModel(1, dtype).replace(configFile, "{", "\uFEFF{").write(t), texts...)
		require.NoError(t, err)
		assert.Equal(t, want, got, dtype)
	}
	first, err := encodeIn(tinyModel(1, "F32").replace("1_Pooling/config.json", "mean_tokens", "cls_token").write(t), texts...)
	require.NoError(t, err)
	assert.NotEqual(t, want[0], first[0])
	assert.Equal(t, want[4], first[4], "the mean of one token is that token")
}

func TestBadModelIsAClearError(t *testing.T) {
	edit := func(name, old, with string) func(files) { return func(f files) { f.replace(name, old, with) } }
	cut := func(name string, n int) func(files) { return func(f files) { f[name] = f[name][:n] } }
	for want, damage := range map[string]func(files){
		"model.safetensors: the file is truncated: it has no": cut(weightsFile, 3),
		"model.safetensors: the file is truncated within":     cut(weightsFile, 300),
		"bytes of the": cut(weightsFile, 5000),
		"model.safetensors: not a safetensors file":               func(f files) { f[weightsFile][6] = 0xFF },
		"model.safetensors: this is a Git LFS pointer":            func(f files) { f[weightsFile] = []byte("version https://git-lfs") },
		"model.safetensors: the weights are damaged":              func(f files) { copy(f[weightsFile][len(f[weightsFile])-4:], "\xff\xff\xff\x7f") },
		`has the type "I32"`:                                      edit(weightsFile, "F32", "I32"),
		"the tensor encoder.layer.1.attention.self.query.weight":  edit(configFile, `layers": 1`, `layers": 2`),
		"has the shape [6 16], where config.json implies [7 16]":  edit(configFile, `size": 6`, `size": 7`),
		"config.json: hidden_size is 1600000000, and must be":     edit(configFile, "16", "1600000000"),
		"config.json: num_attention_heads is 0":                   edit(configFile, `heads": 2`, `heads": 0`),
		`config.json: model_type is "mpnet"`:                      edit(configFile, "bert", "mpnet"),
		"config.json: not a model's configuration":                cut(configFile, 20),
		"config.json: the file has 2000000 bytes, and the limit":  func(f files) { f[configFile] = make([]byte, 2_000_000) },
		"tokenizer.json: not a tokenizer's JSON":                  cut(tokenizerFile, 20),
		`tokenizer.json: the tokenizer model "BPE" is not`:        edit(tokenizerFile, "WordPiece", "BPE"),
		`tokenizer.json: the normalizer "Nmt" is not`:             edit(tokenizerFile, "BertNormalizer", "Nmt"),
		"tokenizer.json: it has a token number 55":                edit(tokenizerFile, ": 5", ": 55"),
		`modules.json: the module "x.Dense" is not`:               edit(modulesFile, "Transformer", "Dense"),
		"modules.json: there is no pooling module within":         edit(modulesFile, "1_Pooling", "../other"),
		"config.json: only pooling by the mean or by the first t": edit("1_Pooling/config.json", "false", "true"),
	} {
		f := tinyModel(1, "F32")
		damage(f)
		_, err := encodeIn(f.write(t), "a")
		assert.ErrorContains(t, err, want)
	}
}

func TestDamagedModelNeverPanics(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	whole := tinyModel(1, "F32")
	folder, refused := whole.write(t), 0
	for range 200 {
		for _, name := range []string{configFile, tokenizerFile, weightsFile} {
			data := bytes.Clone(whole[name])
			data[r.IntN(min(len(data), 2500))] = "0123456789-\"{["[r.IntN(14)]
			require.NoError(t, os.WriteFile(filepath.Join(folder, name), data, 0o666))
			if _, err := encodeIn(folder, "ab ba c", ""); err != nil {
				refused++
			}
			require.NoError(t, os.WriteFile(filepath.Join(folder, name), whole[name], 0o666))
		}
	}
	assert.Greater(t, refused, 300)
}

func TestCacheServesOnlyWhatIsWholeAndOfTheSameModel(t *testing.T) {
	cache := t.TempDir()
	encode := func(folder string, texts ...string) (vectors []Vector, computed int) {
		m, err := Open(folder)
		require.NoError(t, err)
		s := &Session{Model: m, Cache: cache}
		vectors, err = s.Encode(t.Context(), texts)
		require.NoError(t, err)
		return vectors, s.done
	}
	folder := tinyModel(1, "F32").write(t)
	want, computed := encode(folder, "a", "b", "a")
	assert.Equal(t, 2, computed)
	got, computed := encode(folder, "a", "b", "a")
	assert.Equal(t, want, got)
	assert.Zero(t, computed)

	paths, _ := filepath.Glob(filepath.Join(cache, "*"))
	require.Len(t, paths, 1)
	whole, err := os.ReadFile(paths[0])
	require.NoError(t, err)
	for at := range whole {
		flipped := bytes.Clone(whole)
		flipped[at] ^= 1
		for _, damaged := range [][]byte{flipped, whole[:at]} {
			cache = t.TempDir()
			require.NoError(t, os.WriteFile(filepath.Join(cache, filepath.Base(paths[0])), damaged, 0o666))
			got, computed = encode(folder, "a", "b", "a")
			require.Equal(t, want, got)
			require.Positive(t, computed)
		}
	}

	got, computed = encode(tinyModel(2, "F32").write(t), "a", "b", "a")
	assert.NotEqual(t, want, got)
	assert.Equal(t, 2, computed)
}

func TestCacheIsTrimmed(t *testing.T) {
	s := newStore(t.TempDir(), "model", 8)
	for i := range 5 {
		require.NoError(t, s.add([]key{keyOf(fmt.Sprint(i))}, []Vector{make(Vector, 8)}))
	}
	s.trim(1<<20, 4)
	assert.Len(t, s.files(), 4)
	s.trim(2*s.files()[0].Size(), 4)
	assert.Len(t, s.files(), 2)
}

func TestCacheThatCannotBeWrittenIsOneWarning(t *testing.T) {
	folder := tinyModel(1, "F32").write(t)
	m, err := Open(folder)
	require.NoError(t, err)
	var warnings []string
	s := &Session{Model: m, Cache: filepath.Join(folder, configFile, "below"), Warn: func(w string) { warnings = append(warnings, w) }}
	for _, text := range []string{"a", "b"} {
		_, err := s.Encode(t.Context(), []string{text})
		require.NoError(t, err)
	}
	assert.Len(t, warnings, 1)
}
