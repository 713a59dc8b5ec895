package sssom

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Unlicensed is the licence of a mapping set whose maker named none.
const Unlicensed = "https://w3id.org/sssom/license/unspecified"

// Entry returns a line of the metadata block.
func Entry(key, value string) string {
	odd := func(r rune) bool { return !isLetter(r) && !strings.ContainsRune("0123456789:/#._-~%+", r) }
	if value == "" || !isLetter(rune(value[0])) || strings.HasSuffix(value, ":") || strings.ContainsFunc(value, odd) {
		value = strconv.Quote(strings.ToValidUTF8(value, "\uFFFD")) // Go's escapes are YAML's too
	}
	return "#" + key + ": " + value
}

// entry is a line of the metadata block. The block is read line by line, because
// the free comments that people put there are not YAML.
type entry struct {
	indent, key, value string
}

// entryOf returns an entry without a key for a free comment.
func entryOf(line string) entry {
	line = strings.TrimPrefix(line, "#")
	body := strings.TrimLeft(line, " \t")
	key, value, ok := strings.Cut(body+" ", ": ")
	if key = strings.Trim(key, `"' `); !ok || strings.Contains(key, " ") {
		return entry{}
	}
	return entry{line[:len(line)-len(body)], key, strings.TrimSpace(value)}
}

func (e entry) text() string {
	var text string
	if yaml.Unmarshal([]byte(e.value), &text) != nil {
		return e.value
	}
	return text
}

// curieMap is the curie_map of a metadata block.
type curieMap struct {
	// line is the index of its key, or -1, and indent that of its entries.
	line       int
	indent     string
	namespaces map[string]string
	// flow says how many lines it takes if it is written in braces.
	flow int
}

func curieMapOf(lines []string) curieMap {
	m := curieMap{namespaces: map[string]string{}}
	if m.line = slices.IndexFunc(lines, func(line string) bool { return entryOf(line).key == "curie_map" }); m.line < 0 {
		return m
	}
	head := entryOf(lines[m.line])
	if m.indent = head.indent + "  "; strings.HasPrefix(head.value, "{") {
		m.flow = slices.IndexFunc(lines[m.line:], func(line string) bool { return strings.Contains(line, "}") }) + 1
		text := strings.Replace(strings.ReplaceAll(strings.Join(lines[m.line:m.line+m.flow], "\n"), "\n#", "\n "), "#", "", 1)
		var block map[string]map[string]string
		if yaml.Unmarshal([]byte(text), &block) == nil { // otherwise the first CURIE is reported as undeclared
			m.namespaces = block["curie_map"]
		}
		return m
	}
	for _, line := range lines[m.line+1:] {
		e := entryOf(line)
		if e.key != "" && len(e.indent) <= len(head.indent) {
			break
		}
		if namespace := e.text(); strings.Contains(namespace, ":") || len(e.indent) > len(head.indent)+1 {
			m.indent, m.namespaces[e.key] = e.indent, namespace
		}
	}
	return m
}

// indentOf returns the indent of a block's outer entries.
func indentOf(lines []string) string {
	if i := slices.IndexFunc(lines, func(line string) bool { return entryOf(line).key != "" }); i >= 0 {
		return entryOf(lines[i]).indent
	}
	return ""
}

// withPrefixes returns a metadata block that also declares the prefixes made up since it was read.
func withPrefixes(lines []string, p *Prefixes) []string {
	if len(p.added) == 0 {
		return lines
	}
	m := curieMapOf(lines)
	if m.line < 0 {
		indent := indentOf(lines)
		return slices.Concat([]string{"#" + indent + "curie_map:"}, p.Declarations(indent+"  "), lines)
	}
	if m.flow == 0 {
		return slices.Concat(lines[:m.line+1], p.Declarations(m.indent), lines[m.line+1:])
	}
	entries := p.Declarations(m.indent)
	for name, namespace := range m.namespaces {
		entries = append(entries, Entry(m.indent+name, namespace))
	}
	slices.Sort(entries)
	return slices.Concat(lines[:m.line], []string{"#" + entryOf(lines[m.line]).indent + "curie_map:"}, entries, lines[m.line+m.flow:])
}
