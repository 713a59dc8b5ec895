// Package tokenizer turns text into a model's token ids, as Hugging Face's tokenizers
// library does with the same tokenizer.json. It knows WordPiece and SentencePiece's
// unigram model, and refuses any step that it does not know.
package tokenizer

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Tokenizer is safe for concurrent use.
type Tokenizer struct {
	added     []addedToken
	normalize func(string) string
	split     func(string) []string
	model     model
	// before and after frame every text, as [CLS] and [SEP] do.
	before, after []int32
}

// model cuts one word into tokens.
type model interface {
	appendTokens(ids []int32, word string) []int32
	largestID() int32
}

// addedToken is found in the raw text, before any other step.
type addedToken struct {
	ID             int32
	Content        string
	LStrip, RStrip bool
	Normalized     bool
	SingleWord     bool `json:"single_word"`
}

// Parse reads the content of a tokenizer.json.
func Parse(data []byte) (*Tokenizer, error) {
	var file struct {
		Added        []addedToken `json:"added_tokens"`
		Normalizer   *normalizerSpec
		PreTokenizer *splitterSpec `json:"pre_tokenizer"`
		Template     *templateSpec `json:"post_processor"`
		Model        modelSpec
	}
	err := json.Unmarshal(data, &file)
	if err != nil {
		return nil, fmt.Errorf("not a tokenizer's JSON: %w", err)
	}
	t := &Tokenizer{added: file.Added}
	for _, token := range t.added {
		if token.Content == "" || token.ID < 0 || token.SingleWord || token.Normalized {
			return nil, unsupported("added token", token.Content)
		}
	}
	if t.model, err = file.Model.build(); err != nil {
		return nil, err
	}
	if t.normalize, err = file.Normalizer.build(); err != nil {
		return nil, err
	}
	if t.split, err = file.PreTokenizer.build(); err != nil {
		return nil, err
	}
	if t.before, t.after, err = file.Template.frame(); err != nil {
		return nil, err
	}
	return t, nil
}

func unsupported(what, name string) error {
	return fmt.Errorf("the %s %q is not supported", what, name)
}

// LargestID returns the highest id that Encode can give.
func (t *Tokenizer) LargestID() int32 {
	largest := slices.Max(slices.Concat(t.before, t.after, []int32{t.model.largestID()}))
	for _, token := range t.added {
		largest = max(largest, token.ID)
	}
	return largest
}

// Encode returns the tokens of a text with their frame, cut short to at most limit in all.
func (t *Tokenizer) Encode(text string, limit int) []int32 {
	ids, room := slices.Clone(t.before), max(limit-len(t.after), 0)
	for text != "" && len(ids) < room {
		plain, token, rest := t.cutAdded(text)
		for _, word := range t.split(t.normalize(plain)) {
			if len(ids) < room {
				ids = t.model.appendTokens(ids, word)
			}
		}
		if text = rest; token != nil {
			ids = append(ids, token.ID)
		}
	}
	ids = append(ids[:min(len(ids), room)], t.after...)
	return ids[:min(len(ids), limit)]
}

// cutAdded cuts text around its first added token, the longest of those that start there.
func (t *Tokenizer) cutAdded(text string) (before string, token *addedToken, after string) {
	at := len(text)
	for i := range t.added {
		candidate := &t.added[i]
		if j := strings.Index(text, candidate.Content); j >= 0 && (j < at || j == at && len(candidate.Content) > len(token.Content)) {
			at, token = j, candidate
		}
	}
	if token == nil {
		return text, nil, ""
	}
	before, after = text[:at], text[at+len(token.Content):]
	if token.LStrip {
		before = strings.TrimRightFunc(before, unicode.IsSpace)
	}
	if token.RStrip {
		after = strings.TrimLeftFunc(after, unicode.IsSpace)
	}
	return before, token, after
}

type templateSpec struct {
	Type    string
	Single  []struct{ SpecialToken *struct{ ID string } }
	Special map[string]struct{ IDs []int32 } `json:"special_tokens"`
}

// frame returns the tokens that stand before and after a text.
func (s *templateSpec) frame() (before, after []int32, err error) {
	if s == nil {
		return nil, nil, errors.New("there is no post_processor")
	}
	if s.Type != "TemplateProcessing" {
		return nil, nil, unsupported("post_processor", s.Type)
	}
	part := &before
	for _, piece := range s.Single {
		if piece.SpecialToken == nil {
			part = &after
		} else {
			*part = append(*part, s.Special[piece.SpecialToken.ID].IDs...)
		}
	}
	if all := slices.Concat(before, after); len(all) == 0 || slices.Min(all) < 0 {
		return nil, nil, errors.New("the post_processor has no valid special token")
	}
	return before, after, nil
}
