package alignment

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/iliads/iliads/internal/sssom"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/version"
)

const (
	jsonFormat = "iliads-alignment"
	// jsonVersion rises only with a change that an older reader would misread.
	jsonVersion = 1
)

// jsonHead is what stands before the pairs.
type jsonHead struct {
	Format  string   `json:"format"`
	Version int      `json:"version"`
	Tool    string   `json:"tool"`
	Source  Ontology `json:"source"`
	Target  Ontology `json:"target"`
}

// writeJSON puts each pair on a line of its own. Its text is safe inside a script element.
func writeJSON(out *bufio.Writer, a *Alignment) error {
	head, err := json.Marshal(jsonHead{jsonFormat, jsonVersion, "iliads " + version.String(), a.Source, a.Target})
	if err != nil {
		return err
	}
	out.Write(bytes.TrimSuffix(head, []byte("}")))
	if err := writeJSONList(out, "correspondences", a.Correspondences); err != nil {
		return err
	}
	if len(a.Rejected) > 0 {
		if err := writeJSONList(out, "rejected", a.Rejected); err != nil {
			return err
		}
	}
	if len(a.NoMatch) > 0 {
		if err := writeJSONList(out, "no_match", a.NoMatch); err != nil {
			return err
		}
	}
	if a.file != nil {
		out.WriteString(",\n\"mapping_set\":")
		if err := writeSSSOMJSON(out, a); err != nil {
			return err
		}
	}
	return put(out, "}\n")
}

func writeJSONList(out *bufio.Writer, key string, list []Correspondence) error {
	out.WriteString(",\n\"" + key + `":[`)
	var line bytes.Buffer
	encoder, separator := json.NewEncoder(&line), "\n"
	for i := range list {
		line.Reset()
		line.WriteString(separator)
		if err := encoder.Encode(&list[i]); err != nil {
			return err
		}
		if _, err := out.Write(bytes.TrimSuffix(line.Bytes(), []byte("\n"))); err != nil {
			return err
		}
		separator = ",\n"
	}
	return put(out, "\n]")
}

// jsonPair reads a correspondence whose confidence may be left out.
type jsonPair struct {
	Correspondence
	Confidence *float64 `json:"confidence"`
}

func (r *reader) readJSON(data []byte) error {
	var document struct {
		jsonHead
		Correspondences, Rejected []jsonPair
		NoMatch                   []jsonPair      `json:"no_match"`
		MappingSet                json.RawMessage `json:"mapping_set"`
	}
	err := json.Unmarshal(data, &document)
	if document.Version > jsonVersion {
		return r.errorf(0, "format version %d is newer than this release reads (%d): upgrade iliads", document.Version, jsonVersion)
	}
	if err != nil {
		return r.jsonError(data, err)
	}
	if document.Format != jsonFormat || document.Version < 1 || document.Correspondences == nil {
		return r.errorf(0, `not an alignment: its JSON needs "format": %q, "version": %d and "correspondences"`, jsonFormat, jsonVersion)
	}
	r.Source, r.Target = document.Source, document.Target
	if r.Correspondences, err = r.fromJSON("correspondences", document.Correspondences); err != nil {
		return err
	}
	if r.Rejected, err = r.fromJSON("rejected", document.Rejected); err != nil {
		return err
	}
	if r.NoMatch, err = r.fromJSON("no_match", document.NoMatch); err != nil || document.MappingSet == nil {
		return err
	}
	r.file, err = sssom.ParseJSON(document.MappingSet, r.tableOptions())
	return err
}

func (r *reader) fromJSON(key string, pairs []jsonPair) (list []Correspondence, err error) {
	for i, p := range pairs {
		c := p.Correspondence
		if c.Confidence = 1; p.Confidence != nil {
			c.Confidence = *p.Confidence
		}
		if err := c.validate(key == "no_match"); err != nil {
			return nil, r.errorf(0, "%s[%d]: %v", key, i, err)
		}
		list = append(list, c)
	}
	return list, nil
}

func (r *reader) jsonError(data []byte, err error) error {
	located := &syntax.Error{File: r.name, Cause: err.Error()}
	if bad, ok := errors.AsType[*json.SyntaxError](err); ok {
		located.Line = lineAt(data, int(bad.Offset))
	}
	if bad, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		key := strings.ToLower(bad.Field[strings.LastIndexByte(bad.Field, '.')+1:])
		located.Line, located.Cause = lineAt(data, int(bad.Offset)), fmt.Sprintf("%q cannot be a JSON %s", key, bad.Value)
	}
	return located
}
