package obo

import (
	"bytes"
	"strings"

	"github.com/iliads/iliads/internal/syntax/scan"
)

// clause is a line of the form
//
//	tag: value {name="text", ...} ! comment
type clause struct {
	tag string
	// value still has its escapes and quotation marks.
	value      string
	qualifiers []qualifier
	at         scan.Position
}

type qualifier struct{ name, value string }

var (
	lineEnd  = scan.Of("\n\r")
	notSpace = scan.AllBut(" \t\r\n")
)

// usualLine is a length that few lines exceed.
const usualLine = 512

// nextLine returns the next line that is neither blank nor a comment, joined with
// those that a final backslash continues it on. It is empty at the end.
func nextLine(s *scan.Scanner) (string, scan.Position) {
	for s.SkipUntil(notSpace); s.Peek() == '!'; s.SkipUntil(notSpace) {
		s.SkipUntil(lineEnd)
	}
	at := s.Position()
	line := make([]byte, 0, usualLine)
	for s.Fits(len(line)) {
		part := s.Until(lineEnd)
		line = append(line, part...)
		if backslashes := len(part) - len(bytes.TrimRight(part, `\`)); backslashes%2 == 0 {
			break
		}
		line = line[:len(line)-1]
		s.Accept("\r")
		s.Accept("\n")
	}
	return string(bytes.TrimRight(line, " \t")), at
}

// parseClause reports false for a line without a tag.
func parseClause(line string, at scan.Position) (clause, bool) {
	tag, value, ok := strings.Cut(line, ":")
	c := clause{tag: strings.TrimSpace(tag), at: at}
	if !ok || c.tag == "" || strings.ContainsAny(c.tag, " \t\"<>") {
		return c, false
	}
	if c.tag != "owl-axioms" { // whose IRIs and literals may hold anything
		value = c.cutQualifiers(cutComment(value))
	}
	c.value = strings.TrimSpace(value)
	return c, true
}

// cutComment keeps an exclamation mark that ends a word, as in "Yahoo! mail".
func cutComment(value string) string {
	for from := 0; strings.Contains(value[from:], "!"); {
		i := index(value[from:], "!")
		if i < 0 {
			break
		}
		if from += i + 1; from == 1 || value[from-2] == ' ' || value[from-2] == '\t' {
			return value[:from-1]
		}
	}
	return value
}

// cutQualifiers leaves braces that hold anything but name=value pairs, as those of
// chemical names do.
func (c *clause) cutQualifiers(value string) string {
	rest, ok := strings.CutSuffix(strings.TrimRight(value, " \t"), "}")
	if !ok {
		return value
	}
	open := -1
	for i := index(rest, "{"); i >= 0; i = index(rest[open+1:], "{") {
		open += i + 1
	}
	if open < 0 {
		return value
	}
	var found []qualifier
	for _, pair := range split(rest[open+1:], ",") {
		name, text, ok := strings.Cut(pair, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return value
		}
		found = append(found, qualifier{name, unquote(strings.TrimSpace(text))})
	}
	c.qualifiers = found
	return value[:open]
}

// index returns the place of the first of one or two marks that is neither escaped nor
// between quotation marks, or -1. A lone quotation mark is an ordinary character.
func index(text, marks string) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case marks[0], marks[len(marks)-1]:
			return i
		case '\\':
			i++
		case '"':
			i += index(text[i+1:], `"`) + 1
		}
	}
	return -1
}

// split cuts text at the separators that index finds, and drops empty parts.
func split(text, separators string) []string {
	var parts []string
	for text != "" {
		end := index(text, separators)
		if end < 0 {
			end = len(text)
		}
		if part := strings.TrimSpace(text[:end]); part != "" {
			parts = append(parts, part)
		}
		text = text[min(end+1, len(text)):]
	}
	return parts
}

// words returns the parts of a value between spaces, without quotation marks and escapes.
func words(value string) []string {
	parts := split(value, " \t")
	for i, part := range parts {
		parts[i] = unquote(part)
	}
	return parts
}

// parseCited reads a value of the form
//
//	"text" word ... [xref, ...]
func parseCited(value string) (text string, details, xrefs []string, ok bool) {
	rest, ok := strings.CutPrefix(value, `"`)
	end := index(rest, `"`)
	if !ok || end < 0 {
		return "", nil, nil, false
	}
	between, list, _ := strings.Cut(rest[end+1:], "[")
	for _, xref := range split(strings.TrimSuffix(list, "]"), ",") {
		id, _ := parseXref(xref)
		xrefs = append(xrefs, id)
	}
	return unescape(rest[:end]), words(between), xrefs, true
}

// parseXref reads an identifier, which may hold spaces, and its description in quotation marks.
func parseXref(value string) (id, description string) {
	if i := index(value, `"`); i > 0 {
		return unescape(strings.TrimSpace(value[:i])), unquote(value[i:])
	}
	return unescape(value), ""
}

func unquote(text string) string {
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		text = text[1 : len(text)-1]
	}
	return unescape(text)
}

func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	plain := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '\\' && i+1 < len(text) {
			i++
			if c = text[i]; strings.IndexByte("ntW", c) >= 0 {
				c = "\n\t "[strings.IndexByte("ntW", c)]
			}
		}
		plain = append(plain, c)
	}
	return string(plain)
}
