package encoder

import (
	"encoding/json"
	"fmt"

	"github.com/iliads/iliads/internal/embedding/kernel"
)

// The limits admit BERT-large with a vocabulary of a million.
const (
	maxLayers, maxWidth, maxInner = 24, 1024, 4096
	maxVocabulary, maxPositions   = 1 << 20, 1 << 14
	maxSegments                   = 16
)

// Config is the shape of a model, from its config.json.
type Config struct {
	Type       string  `json:"model_type"`
	Activation string  `json:"hidden_act"`
	Position   string  `json:"position_embedding_type"`
	Layers     int     `json:"num_hidden_layers"`
	Heads      int     `json:"num_attention_heads"`
	Width      int     `json:"hidden_size"`
	Inner      int     `json:"intermediate_size"`
	Vocabulary int     `json:"vocab_size"`
	Positions  int     `json:"max_position_embeddings"`
	Segments   int     `json:"type_vocab_size"`
	Epsilon    float32 `json:"layer_norm_eps"`
}

// ParseConfig reads a config.json, and refuses a model that the encoder cannot run.
func ParseConfig(data []byte) (Config, error) {
	c := Config{Activation: "gelu", Position: "absolute", Segments: 2, Epsilon: 1e-12}
	if err := json.Unmarshal(data, &c); err != nil {
		return c, fmt.Errorf("not a model's configuration: %w", err)
	}
	for _, f := range [][3]string{
		{"model_type", c.Type, "bert"}, {"hidden_act", c.Activation, "gelu"}, {"position_embedding_type", c.Position, "absolute"},
	} {
		if f[1] != f[2] {
			return c, fmt.Errorf("%s is %q, and only %q is supported", f[0], f[1], f[2])
		}
	}
	for _, f := range []struct {
		name         string
		value, limit int
	}{
		{"num_hidden_layers", c.Layers, maxLayers}, {"hidden_size", c.Width, maxWidth},
		{"num_attention_heads", c.Heads, c.Width}, {"intermediate_size", c.Inner, maxInner},
		{"vocab_size", c.Vocabulary, maxVocabulary}, {"max_position_embeddings", c.Positions, maxPositions},
		{"type_vocab_size", c.Segments, maxSegments},
	} {
		if f.value < 1 || f.value > f.limit {
			return c, fmt.Errorf("%s is %d, and must be from 1 to %d", f.name, f.value, f.limit)
		}
	}
	if c.Width%kernel.TileColumns != 0 || c.Inner%kernel.TileColumns != 0 || c.Width%(c.Heads*kernel.Lanes) != 0 {
		return c, fmt.Errorf("hidden_size and intermediate_size must be multiples of %d, and the size of a head a multiple of %d",
			kernel.TileColumns, kernel.Lanes)
	}
	return c, nil
}
