package embedding

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/iliads/iliads/internal/embedding/encoder"
	"github.com/iliads/iliads/internal/embedding/tokenizer"
)

const (
	// maxTextSize is the bytes of a text that are tokenized; no model reads further.
	maxTextSize = 16 << 10
	// textsPerStep is how many texts are encoded between two reports of progress.
	textsPerStep = 1024
)

// Vector is the direction of a text, as a row of kernel.Quantize.
type Vector = []int16

// Session encodes texts with a model. It loads the model for the first text that is not in
// the cache, and holds it from then on. It is not safe for concurrent use.
type Session struct {
	*Model
	// Cache is the folder of vectors on disk, or "" for none.
	Cache string
	// Progress hears how many texts have been encoded. It may be nil.
	Progress func(done int)
	// Warn hears that the cache cannot be written. It may be nil.
	Warn func(message string)

	tokenizer *tokenizer.Tokenizer
	encoder   *encoder.Encoder
	// weights is what the encoder reads; the file is open only during a call.
	weights struct{ *os.File }
	done    int
}

// Encode returns the vector of each text. Equal texts share one. What was encoded is kept
// in the cache even if the context ends.
func (s *Session) Encode(ctx context.Context, texts []string) ([]Vector, error) {
	disk := newStore(s.Cache, s.fingerprint, s.config.Width)
	keys, known := make([]key, len(texts)), make(map[key]Vector, len(texts))
	var missing []string
	for i, text := range texts {
		keys[i] = keyOf(text)
		known[keys[i]] = nil
	}
	disk.fill(known)
	for i, text := range texts {
		if known[keys[i]] == nil {
			missing, known[keys[i]] = append(missing, text), Vector{}
		}
	}
	if len(missing) > 0 {
		fresh, err := s.compute(ctx, missing)
		freshKeys := make([]key, len(fresh))
		for i, vector := range fresh {
			freshKeys[i] = keyOf(missing[i])
			known[freshKeys[i]] = vector
		}
		if err := disk.add(freshKeys, fresh); err != nil {
			if s.Cache = ""; s.Warn != nil {
				s.Warn(fmt.Sprintf("vectors are not kept for the next run: %v", err))
			}
		}
		if err != nil {
			return nil, err
		}
	}
	vectors := make([]Vector, len(texts))
	for i, k := range keys {
		vectors[i] = known[k]
	}
	return vectors, nil
}

// compute returns the vectors of the texts, or after an error those of the first few.
func (s *Session) compute(ctx context.Context, texts []string) (vectors []Vector, err error) {
	if err := s.load(ctx); err != nil {
		return nil, err
	}
	err = withFile(s.folder, weightsFile, maxWeightsSize, func(file *os.File, _ fs.FileInfo) error {
		s.weights.File = file
		for step := range slices.Chunk(texts, textsPerStep) {
			tokens := make([][]int32, len(step))
			for i, text := range step {
				tokens[i] = s.tokens(text)
			}
			rows, err := s.encoder.Encode(ctx, tokens, s.pooling)
			if err != nil {
				return err
			}
			vectors = slices.AppendSeq(vectors, slices.Chunk(rows, s.config.Width))
			if s.done += len(step); s.Progress != nil {
				s.Progress(s.done)
			}
		}
		return nil
	})
	return vectors, err
}

func (s *Session) tokens(text string) []int32 {
	text = strings.TrimSpace(strings.ToValidUTF8(text[:min(len(text), maxTextSize)], ""))
	if s.lowercase {
		text = strings.ToLower(text)
	}
	return s.tokenizer.Encode(text, s.maxTokens)
}

func (s *Session) load(ctx context.Context) error {
	if s.tokenizer != nil && s.encoder != nil {
		return nil
	}
	var both errgroup.Group
	both.Go(func() (err error) {
		s.tokenizer, err = s.readTokenizer()
		return err
	})
	both.Go(func() error {
		return withFile(s.folder, weightsFile, maxWeightsSize, func(file *os.File, info fs.FileInfo) (err error) {
			s.weights.File = file
			s.encoder, err = encoder.Load(ctx, s.config, &s.weights, info.Size())
			return err
		})
	})
	return both.Wait()
}

func (m *Model) readTokenizer() (t *tokenizer.Tokenizer, err error) {
	err = withJSON(m.folder, tokenizerFile, maxTokenizerSize, func(data []byte) error {
		parsed, err := tokenizer.Parse(data)
		if err != nil {
			return err
		}
		if id := int(parsed.LargestID()); id >= m.config.Vocabulary {
			return fmt.Errorf("it has a token number %d, but the model knows only %d tokens", id, m.config.Vocabulary)
		}
		t = parsed
		return nil
	})
	return t, err
}
