package sssom

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/syntax"
)

// isList and isNumber know the types of SSSOM's slots, which a table does not show.
func isList(slot string) bool {
	return hasWord("author_id author_label creator_id creator_label reviewer_id reviewer_label subject_match_field object_match_field "+
		"match_string subject_preprocessing object_preprocessing curation_rule curation_rule_text see_also cardinality_scope "+
		"mapping_set_source", slot)
}

func isNumber(slot string) bool {
	return hasWord("confidence similarity_score semantic_similarity_score reviewer_agreement mapping_set_confidence", slot)
}

// slots is a mapping, or the metadata of a set, as JSON and RDF have it.
type slots map[string]any

// ParseJSON reads SSSOM's JSON, with its prefixes in a curie_map or a JSON-LD context.
func ParseJSON(data []byte, opts Options) (*Table, error) {
	var set slots
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&set); err != nil {
		offset := len(data)
		if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = min(int(bad.Offset), offset)
		}
		return nil, &syntax.Error{File: opts.Name, Line: 1 + bytes.Count(data[:offset], []byte("\n")), Cause: "not JSON: " + err.Error()}
	}
	list, ok := set["mappings"].([]any)
	if !ok && set["mappings"] != nil {
		return nil, &syntax.Error{File: opts.Name, Cause: `"mappings" is not a list`}
	}
	mappings := make([]slots, len(list))
	for i, m := range list {
		if mappings[i], ok = m.(map[string]any); !ok {
			return nil, &syntax.Error{File: opts.Name, Cause: fmt.Sprintf("mappings[%d] is not an object", i)}
		}
	}
	if prefixes := prefixesOf(set["@context"], set["curie_map"]); len(prefixes) > 0 {
		set["curie_map"] = prefixes
	}
	for _, key := range []string{"mappings", "@context", "@type"} {
		delete(set, key)
	}
	t, err := fromSlots(set, mappings, opts)
	if err == nil {
		t.isJSON = true
	}
	return t, err
}

// prefixesOf leaves out the terms of a context, which are not prefixes.
func prefixesOf(declarations ...any) map[string]any {
	prefixes := map[string]any{}
	for _, d := range declarations {
		if list, ok := d.([]any); ok {
			maps.Copy(prefixes, prefixesOf(list...))
		}
		entries, _ := d.(map[string]any)
		for name, value := range entries {
			if long, ok := value.(map[string]any); ok && long["@prefix"] == true {
				value = long["@id"]
			} else if ok {
				value = long["prefix_url"]
			}
			if iri, _ := value.(string); !strings.HasPrefix(name, "@") && iri != name+":" && (strings.Contains(iri, ":/") || strings.HasPrefix(iri, "urn:") || strings.HasSuffix(iri, ":")) {
				prefixes[name] = iri
			}
		}
	}
	return prefixes
}

// fromSlots makes a table whose lines are unknown.
func fromSlots(set slots, mappings []slots, opts Options) (*Table, error) {
	var records []sheet.Record
	for _, key := range slices.Sorted(maps.Keys(set)) {
		for _, line := range metadataLines(key, set[key]) {
			records = append(records, sheet.Record{Comment: line})
		}
	}
	used := map[string]bool{SubjectID: true, PredicateID: true, ObjectID: true, Justification: true}
	keys := map[string]bool{}
	for _, m := range mappings {
		for key := range m {
			keys[key] = true
		}
		m.unfold()
		for key := range m {
			used[key] = true
		}
	}
	delete(used, "@type")
	const maxSlots = 1000
	if len(used) > maxSlots {
		return nil, &syntax.Error{File: opts.Name, Cause: fmt.Sprintf("its mappings have more than the limit of %d slots", maxSlots)}
	}
	header := slices.DeleteFunc(New("").columns, func(column string) bool { return !used[column] })
	for _, column := range slices.Sorted(maps.Keys(used)) {
		if !slices.Contains(header, column) {
			header = append(header, column)
		}
	}
	records = append(records, sheet.Record{Cells: header})
	for _, m := range mappings {
		cells := make([]string, len(header))
		for i, column := range header {
			cells[i] = cellOf(m[column])
		}
		records = append(records, sheet.Record{Cells: cells})
	}
	t, err := FromRecords(records, opts)
	if err == nil {
		t.keys = keys
	}
	return t, err
}

func metadataLines(key string, value any) []string {
	switch v := value.(type) {
	case string:
		return []string{Entry(key, v)}
	case map[string]any:
		if key == "curie_map" {
			lines := []string{"#curie_map:"}
			for _, name := range slices.Sorted(maps.Keys(v)) {
				lines = append(lines, Entry("  "+name, cellOf(v[name])))
			}
			return lines
		}
	}
	text, _ := json.Marshal(value) // it came from JSON, and JSON is YAML
	return []string{"#" + key + ": " + string(text)}
}

func cellOf(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return v
	case []any:
		parts := make([]string, len(v))
		for i, part := range v {
			parts[i] = cellOf(part)
		}
		return strings.Join(parts, "|")
	}
	text, _ := json.Marshal(value) // it came from JSON
	return string(text)
}

// WriteJSON writes SSSOM's JSON, one mapping a line. The prefixes are a JSON-LD context, as sssom-py wants them.
func (t *Table) WriteJSON(w io.Writer) error {
	set := t.metadataSlots()
	declared := cellOf(set["extension_definitions"])
	context := map[string]any{"@vocab": namespace}
	for name, iri := range t.namespaces {
		if context[name] = iri; !strings.ContainsAny(iri[max(len(iri)-1, 0):], "#/:") {
			context[name] = map[string]any{"@id": iri, "@prefix": true}
		}
	}
	if id, _ := set["mapping_set_id"].(string); strings.HasPrefix(id, "urn:") { // sssom-py takes it for a CURIE
		context["urn"] = map[string]any{"@id": "urn:", "@prefix": true}
	}
	delete(set, "curie_map")
	set["@context"], set["@type"] = context, "MappingSet"
	head, err := json.MarshalIndent(set, "", "  ")
	if err != nil {
		return fmt.Errorf("the metadata cannot be written as JSON: %w", err)
	}
	out := bufio.NewWriter(w)
	out.Write(bytes.TrimSuffix(head, []byte("\n}")))
	out.WriteString(",\n  \"mappings\": [")
	for row := range t.rows {
		m := t.slots(row, declared)
		line, err := json.Marshal(m)
		if err != nil {
			return err
		}
		if row > 0 {
			out.WriteByte(',')
		}
		out.WriteString("\n    ")
		out.Write(line)
	}
	out.WriteString("\n  ]\n}\n")
	return out.Flush()
}

// folded starts a part of the slot "other" that holds the cell of a column which SSSOM does not know. Its
// tools refuse JSON with such a key.
const folded = "column:"

func isSlot(name string) bool {
	rest := strings.TrimPrefix(strings.TrimPrefix(name, "subject_"), "object_")
	return isList(name) || isNumber(name) || rest != name && hasWord("id label category type source source_version", rest) ||
		hasWord("predicate_id predicate_label predicate_modifier predicate_type mapping_justification license mapping_provider mapping_source "+
			"mapping_cardinality mapping_tool mapping_tool_id mapping_tool_version mapping_date publication_date review_date "+
			"similarity_measure issue_tracker_item other comment record_id", name)
}

// slots returns a row as a mapping. Extensions keep their own keys if they came from JSON, or if their definitions name them.
func (t *Table) slots(row int, definitions string) slots {
	m, others := slots{}, []string(nil)
	escape := strings.NewReplacer("%", "%25", "|", "%7C", "=", "%3D")
	for i, column := range t.columns {
		switch cell, name := t.Cell(row, i), t.ColumnName(i); {
		case cell == "":
		case isSlot(name) || t.keys[name] || strings.Contains(definitions, strconv.Quote(name)):
			m[name] = valueOf(column, cell)
		default:
			others = append(others, folded+escape.Replace(name)+"="+escape.Replace(cell))
		}
	}
	if own, ok := m["other"].(string); ok {
		others = slices.Insert(others, 0, own)
	}
	if others != nil {
		m["other"] = strings.Join(others, "|")
	}
	return m
}

// unfold gives the folded cells of a mapping their own slots again.
func (m slots) unfold() {
	other, _ := m["other"].(string)
	if !strings.Contains(other, folded) {
		return
	}
	unescape := strings.NewReplacer("%25", "%", "%7C", "|", "%3D", "=")
	rest := slices.DeleteFunc(strings.Split(other, "|"), func(part string) bool {
		name, cell, ok := strings.Cut(strings.TrimPrefix(part, folded), "=")
		if ok = ok && strings.HasPrefix(part, folded); ok {
			m[unescape.Replace(name)] = unescape.Replace(cell)
		}
		return ok
	})
	if m["other"] = strings.Join(rest, "|"); len(rest) == 0 {
		delete(m, "other")
	}
}

// ColumnName returns the name of a column, and makes one up for a column without.
func (t *Table) ColumnName(i int) string {
	switch {
	case i < len(t.header) && slices.Contains(t.header, Justification) && t.header[i] != "":
		return t.header[i]
	case t.columns[i] != "":
		return t.columns[i]
	}
	return fmt.Sprintf("column_%d", i+1)
}

func valueOf(column, cell string) any {
	var number json.Number
	switch {
	case isList(column):
		return strings.Split(cell, "|")
	case isNumber(column) && json.Unmarshal([]byte(cell), &number) == nil && number != "":
		return number
	case isNumber(column):
		if x, ok := Number(cell); ok {
			return x
		}
	}
	return cell
}

// metadataSlots reads the block as YAML or, if it is none, takes its plain entries.
func (t *Table) metadataSlots() slots {
	var block strings.Builder
	lines := t.MetadataLines()
	for _, line := range lines {
		block.WriteString(line[1:] + "\n")
	}
	var document yaml.Node
	if yaml.Unmarshal([]byte(block.String()), &document) == nil && len(document.Content) == 1 {
		if set, ok := plainValue("", document.Content[0]).(map[string]any); ok {
			return set
		}
	}
	set := slots{}
	for _, line := range lines {
		if e := entryOf(line); e.key != "" && e.value != "" && e.indent == indentOf(lines) {
			set[e.key] = e.text()
		}
	}
	return set
}

// plainValue keeps a date or a version as the text that it is.
func plainValue(key string, node *yaml.Node) any {
	switch node.Kind {
	case yaml.MappingNode:
		entries := map[string]any{}
		for i := 0; i+1 < len(node.Content); i += 2 {
			entries[node.Content[i].Value] = plainValue(node.Content[i].Value, node.Content[i+1])
		}
		return entries
	case yaml.SequenceNode:
		list := make([]any, len(node.Content))
		for i, item := range node.Content {
			list[i] = plainValue("", item)
		}
		return list
	default:
		return valueOf(key, node.Value)
	}
}
