package config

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

// File is a checked settings file. It holds only what it overrides, so it can be
// laid over any profile.
type File struct {
	name    string
	data    []byte
	root    yaml.Node
	profile string
}

// Parse checks a settings file; name stands in its errors.
func Parse(data []byte, name string) (*File, error) {
	f := &File{name: name, data: data}
	if err := yaml.Unmarshal(data, &f.root); err != nil {
		return nil, f.yamlError(err)
	}
	if len(f.root.Content) == 0 || f.root.Content[0].Kind != yaml.MappingNode {
		return nil, f.errorAt("", fmt.Sprintf("not a settings file: expected YAML keys, starting with \"version: %d\"", Version))
	}
	var head struct {
		Version int
		Profile string
	}
	if err := f.root.Decode(&head); err != nil {
		return nil, f.yamlError(err)
	}
	switch {
	case head.Version > Version:
		return nil, f.errorAt("version", fmt.Sprintf("format version %d is newer than this release reads (%d): upgrade iliads", head.Version, Version))
	case head.Version < 1:
		return nil, f.errorAt("version", fmt.Sprintf("the format version is missing: add \"version: %d\"", Version))
	}
	f.profile = head.Profile
	if _, err := f.Settings(""); err != nil {
		return nil, err
	}
	return f, nil
}

// Settings lays the file over a profile: the one given, or if that is "" its own.
// A nil file overrides nothing.
func (f *File) Settings(profile string) (Settings, error) {
	if f == nil {
		return Default(profile)
	}
	s, err := Default(f.profile)
	if err != nil {
		return s, f.errorAt("profile", err.Error())
	}
	if profile != "" {
		if s, err = Default(profile); err != nil {
			return s, err
		}
	}
	profile = s.Profile
	decoder := yaml.NewDecoder(bytes.NewReader(f.data))
	decoder.KnownFields(true)
	if err := decoder.Decode(&s); err != nil {
		return s, f.yamlError(err)
	}
	var more yaml.Node
	if err := decoder.Decode(&more); !errors.Is(err, io.EOF) && (err != nil || more.Content[0].Tag != "!!null") {
		return s, &syntax.Error{File: f.name, Line: more.Line, Cause: "a settings file holds one YAML document"}
	}
	s.Profile = profile
	if err := s.Validate(); err != nil {
		return s, f.errorAt(keyOf(err), err.Error())
	}
	return s, nil
}

// Marshal returns a settings file that states every value.
func (s Settings) Marshal() ([]byte, error) {
	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(s), encoder.Close()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// errorAt places an error on the line of a dotted key, or of its nearest ancestor.
func (f *File) errorAt(key, cause string) error {
	line := 1
	if len(f.root.Content) > 0 {
		node := f.root.Content[0]
		for part := range strings.SplitSeq(key, ".") {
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
