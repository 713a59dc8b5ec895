package tokenizer

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// splitterSpec is a pre-tokenizer, which cuts text into words.
type splitterSpec struct {
	Type           string
	PreTokenizers  []*splitterSpec
	Replacement    string
	AddPrefixSpace *bool  `json:"add_prefix_space"`
	PrependScheme  string `json:"prepend_scheme"`
	Split          *bool
}

func (s *splitterSpec) build() (func(string) []string, error) {
	if s == nil {
		return nil, unsupported("pre_tokenizer", "null")
	}
	switch s.Type {
	case "BertPreTokenizer":
		return splitAtPunctuation, nil
	case "WhitespaceSplit":
		return strings.Fields, nil
	case "Metaspace":
		if s.Replacement == "" || s.AddPrefixSpace != nil && !*s.AddPrefixSpace || s.Split != nil && !*s.Split ||
			s.PrependScheme != "" && s.PrependScheme != "always" {
			return nil, unsupported("variant of the pre_tokenizer", s.Type)
		}
		return func(text string) []string { return splitAtMark(text, s.Replacement) }, nil
	case "Sequence":
		all := func(text string) []string { return []string{text} }
		for _, spec := range s.PreTokenizers {
			next, err := spec.build()
			if err != nil {
				return nil, err
			}
			earlier := all
			all = func(text string) (words []string) {
				for _, word := range earlier(text) {
					words = append(words, next(word)...)
				}
				return words
			}
		}
		return all, nil
	}
	return nil, unsupported("pre_tokenizer", s.Type)
}

// splitAtPunctuation cuts at spaces, and makes a word of each punctuation mark.
func splitAtPunctuation(text string) (words []string) {
	for word := range strings.FieldsSeq(text) {
		start := 0
		for i, r := range word {
			if unicode.IsPunct(r) || r < utf8.RuneSelf && unicode.IsSymbol(r) {
				if start < i {
					words = append(words, word[start:i])
				}
				start = i + utf8.RuneLen(r)
				words = append(words, word[i:start])
			}
		}
		if start < len(word) {
			words = append(words, word[start:])
		}
	}
	return words
}

// splitAtMark turns spaces into SentencePiece's mark, and starts every word with one.
func splitAtMark(text, mark string) (words []string) {
	if text == "" {
		return nil
	}
	for word := range strings.SplitSeq(strings.TrimPrefix(strings.ReplaceAll(text, " ", mark), mark), mark) {
		words = append(words, mark+word)
	}
	return words
}
