package tokenizer

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"
)

type modelSpec struct {
	Type         string
	Vocab        json.RawMessage
	UnknownToken string `json:"unk_token"`
	UnknownID    int32  `json:"unk_id"`
	Prefix       string `json:"continuing_subword_prefix"`
	LongestWord  int    `json:"max_input_chars_per_word"`
	ByteFallback bool   `json:"byte_fallback"`
}

func (s modelSpec) build() (model, error) {
	switch {
	case s.ByteFallback:
		return nil, unsupported("option", "byte_fallback")
	case s.Type == "WordPiece", s.Type == "" && s.LongestWord > 0: // old files name no type
		return newWordPiece(s)
	case s.Type == "Unigram", s.Type == "" && len(s.Vocab) > 0 && s.Vocab[0] == '[':
		return newUnigram(s)
	}
	return nil, unsupported("tokenizer model", s.Type)
}

// wordPiece takes the longest known piece again and again. If that fails, the whole word is unknown.
type wordPiece struct {
	ids         map[string]int32
	prefix      string
	longestWord int
	unknown     int32
	largest     int32
}

func newWordPiece(s modelSpec) (*wordPiece, error) {
	w := &wordPiece{prefix: s.Prefix, longestWord: s.LongestWord}
	if err := json.Unmarshal(s.Vocab, &w.ids); err != nil {
		return nil, fmt.Errorf("the vocabulary: %w", err)
	}
	for piece, id := range w.ids {
		if w.largest = max(w.largest, id); id < 0 {
			return nil, fmt.Errorf("the token %q has a negative id", piece)
		}
	}
	var found bool
	if w.unknown, found = w.ids[s.UnknownToken]; !found {
		return nil, fmt.Errorf("the vocabulary lacks the token %q", s.UnknownToken)
	}
	return w, nil
}

func (w *wordPiece) largestID() int32 { return w.largest }

func (w *wordPiece) appendTokens(ids []int32, word string) []int32 {
	if utf8.RuneCountInString(word) > w.longestWord {
		return append(ids, w.unknown)
	}
	start := len(ids)
	for prefix := ""; word != ""; prefix = w.prefix {
		rest, end := prefix+word, len(word)
		for ; end > 0; end-- {
			if id, found := w.ids[rest[:len(prefix)+end]]; found {
				ids = append(ids, id)
				break
			}
		}
		if end == 0 {
			return append(ids[:start], w.unknown)
		}
		word = word[end:]
	}
	return ids
}

// unigram finds the pieces whose log probabilities have the highest sum, by Viterbi's algorithm.
type unigram struct {
	ids          map[string]int32
	scores       []float64
	longestPiece int
	unknown      int32
	unknownScore float64
}

// scoredPiece is an entry of a unigram vocabulary: ["piece", score].
type scoredPiece struct {
	text  string
	score float64
}

func (p *scoredPiece) UnmarshalJSON(data []byte) error {
	var pair [2]any
	if err := json.Unmarshal(data, &pair); err != nil {
		return err
	}
	var isText, isNumber bool
	p.text, isText = pair[0].(string)
	if p.score, isNumber = pair[1].(float64); !isText || !isNumber {
		return errors.New("an entry is not a piece and a score")
	}
	return nil
}

func newUnigram(s modelSpec) (*unigram, error) {
	const unknownPenalty = 10 // SentencePiece's
	var pieces []scoredPiece
	if err := json.Unmarshal(s.Vocab, &pieces); err != nil {
		return nil, fmt.Errorf("the vocabulary: %w", err)
	}
	if s.UnknownID < 0 || int(s.UnknownID) >= len(pieces) {
		return nil, errors.New("the vocabulary lacks the unknown token, number " + strconv.Itoa(int(s.UnknownID)))
	}
	u := &unigram{ids: make(map[string]int32, len(pieces)), unknown: s.UnknownID}
	for id, piece := range pieces {
		u.ids[piece.text], u.scores = int32(id), append(u.scores, piece.score)
		u.longestPiece = max(u.longestPiece, len(piece.text))
	}
	u.unknownScore = slices.Min(u.scores) - unknownPenalty
	return u, nil
}

func (u *unigram) largestID() int32 { return int32(len(u.scores) - 1) }

func (u *unigram) appendTokens(ids []int32, word string) []int32 {
	// best[i] is the last piece of the best way to cut word[:i].
	type step struct {
		score float64
		from  int
		id    int32
	}
	best := slices.Repeat([]step{{score: math.Inf(-1)}}, len(word)+1)
	best[0].score = 0
	offer := func(from, to int, id int32, score float64) {
		if score += best[from].score; score > best[to].score {
			best[to] = step{score, from, id}
		}
	}
	for from := range word {
		_, size := utf8.DecodeRuneInString(word[from:])
		for to := from + size; to <= min(len(word), from+max(u.longestPiece, size)); to++ {
			if to > from+size && to < len(word) && !utf8.RuneStart(word[to]) {
				continue
			}
			if id, found := u.ids[word[from:to]]; found {
				offer(from, to, id, u.scores[id])
			} else if to == from+size {
				offer(from, to, u.unknown, u.unknownScore)
			}
		}
	}
	start := len(ids)
	for to := len(word); to > 0; to = best[to].from {
		// A run of unknown characters is one token.
		if id := best[to].id; id != u.unknown || len(ids) == start || ids[len(ids)-1] != id {
			ids = append(ids, id)
		}
	}
	slices.Reverse(ids[start:])
	return ids
}
