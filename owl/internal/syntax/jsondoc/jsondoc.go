// Package jsondoc decodes a JSON document within the limits, and gives its faults a position.
package jsondoc

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/scan"
)

var (
	structural = scan.Of(`"[]{},`)
	stringEnd  = scan.Of(`"\`)
)

// Decode reads the one value of a document.
func Decode(ctx context.Context, r io.Reader, opts syntax.Options, into any) error {
	var kept bytes.Buffer
	if err := checkLimits(scan.New(ctx, io.TeeReader(r, &kept), opts)); err != nil {
		return err
	}
	document := kept.Bytes()
	err := json.Unmarshal(document, into)
	if malformed, ok := errors.AsType[*json.SyntaxError](err); ok {
		return errorAt(opts.File, document[:malformed.Offset], malformed.Error())
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		read := document[:min(int(mistyped.Offset), len(document))]
		return errorAt(opts.File, read, fmt.Sprintf("the value of %q cannot be a JSON %.60s", mistyped.Field, mistyped.Value))
	}
	return cmp.Or(err, ctx.Err())
}

// checkLimits reads the whole input, minding only its brackets and strings.
func checkLimits(s *scan.Scanner) error {
	for s.Until(structural); s.Peek() != scan.EOF; s.Until(structural) {
		switch s.Skip(1)[0] {
		case '[', '{':
			s.Enter()
		case ']', '}':
			s.Leave()
		case '"':
			for n := len(s.Until(stringEnd)); s.Fits(n) && s.Peek() == '\\'; n += len(s.Until(stringEnd)) {
				s.PeekAt(1)
				n += len(s.Skip(2))
			}
			s.Skip(1)
		}
	}
	return s.Err()
}

// errorAt reports a fault at the last byte of what was read.
func errorAt(file string, read []byte, cause string) error {
	column := utf8.RuneCount(read[bytes.LastIndexByte(read, '\n')+1:])
	return &syntax.Error{File: file, Line: 1 + bytes.Count(read, []byte{'\n'}), Column: column, Cause: cause}
}

// Keys returns the keys of the outermost object that lie within the start of a
// document. For an array they are those of its first member.
func Keys(head []byte) []string {
	decoder := json.NewDecoder(bytes.NewReader(head))
	open, err := decoder.Token()
	if err == nil && open == json.Delim('[') {
		open, err = decoder.Token()
	}
	var keys []string
	for err == nil && open == json.Delim('{') {
		key, _ := decoder.Token() // a fault gives no string
		name, ok := key.(string)
		if !ok {
			break
		}
		keys = append(keys, name)
		err = decoder.Decode(new(json.RawMessage))
	}
	return keys
}
