package sqlddl

import (
	"slices"
	"strings"
)

// is reports whether t is one of the keywords.
func (t token) is(keywords ...string) bool {
	return t.kind == word && slices.ContainsFunc(keywords, func(k string) bool { return strings.EqualFold(t.text, k) })
}

func (t token) isSymbol(s string) bool { return t.kind == symbol && t.text == s }

// isName includes strings, which SQLite takes as names.
func (t token) isName() bool { return t.kind == word || t.kind == quotedName || t.kind == text }

// cursor is the unread tokens of a statement or of a part of one.
type cursor []token

func (c *cursor) peek(n int) token {
	if n >= len(*c) {
		return token{}
	}
	return (*c)[n]
}

func (c *cursor) take() token {
	t := c.peek(0)
	*c = (*c)[min(1, len(*c)):]
	return t
}

// accept consumes a sequence of keywords, if all of it comes next.
func (c *cursor) accept(keywords ...string) bool {
	for i, keyword := range keywords {
		if !c.peek(i).is(keyword) {
			return false
		}
	}
	*c = (*c)[len(keywords):]
	return true
}

// name consumes a name with its qualifiers, such as schema.table.column.
func (c *cursor) name() []string {
	var parts []string
	for c.peek(0).isName() {
		parts = append(parts, c.take().text)
		if !c.peek(0).isSymbol(".") {
			break
		}
		c.take()
	}
	return parts
}

// nextGroup consumes everything up to and including the next group, and returns it.
func (c *cursor) nextGroup() token {
	for len(*c) > 0 {
		if t := c.take(); t.kind == group {
			return t
		}
	}
	return token{}
}

// split cuts tokens at their commas, and leaves out empty parts.
func split(tokens []token) []cursor {
	var parts []cursor
	for len(tokens) > 0 {
		end := slices.IndexFunc(tokens, func(t token) bool { return t.isSymbol(",") })
		if end < 0 {
			return append(parts, tokens)
		}
		if end > 0 {
			parts = append(parts, tokens[:end])
		}
		tokens = tokens[end+1:]
	}
	return parts
}

// columnNames returns the columns that a group lists, without their orders and lengths.
func columnNames(list token) []string {
	var names []string
	for _, part := range split(list.inner) {
		names = append(names, part[0].text)
	}
	return names
}
