// Package yamlfile reads and writes the versioned YAML files that people edit, with
// errors that give the line and speak of keys, not of Go types.
package yamlfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/iliads/iliads/internal/syntax"
)

// File is a YAML mapping whose version can be read.
type File struct {
	name, sort string
	data       []byte
	root       yaml.Node
}

// Parse checks a file's form and version. Its name and its sort, such as "settings",
// stand in errors.
func Parse(data []byte, name, sort string, newest int) (*File, error) {
	f := &File{name: name, sort: sort, data: data}
	if err := yaml.Unmarshal(data, &f.root); err != nil {
		return nil, f.yamlError(err)
	}
	if len(f.root.Content) == 0 || f.root.Content[0].Kind != yaml.MappingNode {
		return nil, f.ErrorAt("", fmt.Sprintf("not a %s file: expected YAML keys, starting with \"version: %d\"", sort, newest))
	}
	var head struct{ Version int }
	if err := f.root.Decode(&head); err != nil {
		return nil, f.yamlError(err)
	}
	switch {
	case head.Version > newest:
		return nil, f.ErrorAt("version", fmt.Sprintf("format version %d is newer than this release reads (%d): upgrade iliads", head.Version, newest))
	case head.Version < 1:
		return nil, f.ErrorAt("version", fmt.Sprintf("the format version is missing: add \"version: %d\"", newest))
	}
	return f, nil
}

// Decode lays the file over a struct, and refuses a key that the struct lacks.
func (f *File) Decode(into any) error {
	decoder := yaml.NewDecoder(bytes.NewReader(f.data))
	decoder.KnownFields(true)
	if err := decoder.Decode(into); err != nil {
		return f.yamlError(err)
	}
	var more yaml.Node
	if err := decoder.Decode(&more); !errors.Is(err, io.EOF) && (err != nil || more.Content[0].Tag != "!!null") {
		return &syntax.Error{File: f.name, Line: more.Line, Cause: "a " + f.sort + " file holds one YAML document"}
	}
	return nil
}

// Marshal returns the YAML text of a value.
func Marshal(value any) ([]byte, error) {
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(value), encoder.Close()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// ErrorAt places an error on the line of a dotted key, or of its nearest ancestor.
// The key of an element of a list is its index.
func (f *File) ErrorAt(key, cause string) error {
	line := 1
	if len(f.root.Content) > 0 {
		node := f.root.Content[0]
		for part := range strings.SplitSeq(key, ".") {
			if i, err := strconv.Atoi(part); err == nil && node.Kind == yaml.SequenceNode && i < len(node.Content) {
				line, node = node.Content[i].Line, node.Content[i]
				continue
			}
			for i := 0; i+1 < len(node.Content); i += 2 {
				if node.Content[i].Value == part {
					line, node = node.Content[i].Line, node.Content[i+1]
					break
				}
			}
		}
	}
	return &syntax.Error{File: f.name, Line: line, Cause: cause}
}

// yamlError rewords the library's first complaint without its Go type names.
func (f *File) yamlError(err error) error {
	located := &syntax.Error{File: f.name, Cause: strings.TrimPrefix(err.Error(), "yaml: ")}
	if m := regexp.MustCompile(`line (\d+): (.*)`).FindStringSubmatch(err.Error()); m != nil {
		located.Line, _ = strconv.Atoi(m[1])
		located.Cause = m[2]
	}
	for _, wording := range [...][2]string{
		{`^field (.*) not found in type .*`, `unknown key "$1"`},
		{"^cannot unmarshal !!\\w+ `(.*)` into float64", `"$1" is not a number (write a fraction as 0.5)`},
		{"^cannot unmarshal !!\\w+ `(.*)` into u?int.*", `"$1" is not a whole number`},
		{`^cannot unmarshal .* into \[\].*`, `expected a list, such as [a, b]`},
		{`^cannot unmarshal .*`, `a value of the wrong sort for its key`},
	} {
		located.Cause = regexp.MustCompile(wording[0]).ReplaceAllString(located.Cause, wording[1])
	}
	return located
}
