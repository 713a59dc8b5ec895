package melt

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/syntax"
)

// MELT's two encodings of a request.
const (
	byUpload = "multipart/form-data"
	byURL    = "application/x-www-form-urlencoded"
)

// The fields of a request.
const (
	sourceField     = "source"
	targetField     = "target"
	givenField      = "inputAlignment"
	parametersField = "parameters"
)

// job is what a request asks for.
type job struct {
	source, target *iliads.Ontology
	given          *alignment.Alignment
	parameters     Parameters
}

func (e *Endpoint) read(r *http.Request, encoding string) (j *job, err error) {
	j = &job{}
	switch encoding {
	case byUpload:
		err = e.readUploads(r, j)
	case byURL:
		err = e.readURLs(r, j)
	default:
		err = errors.New("the Content-Type must be " + byUpload + " or " + byURL)
	}
	if err == nil && (j.source == nil || j.target == nil) {
		err = errors.New("the fields source and target are both required")
	}
	return j, err
}

func (e *Endpoint) readUploads(r *http.Request, j *job) error {
	parts, err := r.MultipartReader()
	if err != nil {
		return err
	}
	for seen := map[string]bool{}; ; {
		part, err := parts.NextPart()
		if err == io.EOF { // a wrapped EOF means that the upload was cut short
			return nil
		} else if err != nil {
			return fmt.Errorf("the upload is damaged: %w", err)
		}
		field := part.FormName()
		if seen[field] {
			return fmt.Errorf("the field %q is given twice", field)
		}
		seen[field] = true
		if err := e.readField(r.Context(), j, field, part, ""); err != nil {
			return err
		}
	}
}

func (e *Endpoint) readURLs(r *http.Request, j *job) error {
	if err := r.ParseForm(); err != nil {
		return err
	}
	for _, field := range [...]string{sourceField, targetField, givenField, parametersField} {
		location := r.PostForm.Get(field)
		if location == "" {
			continue
		}
		file, base, err := e.files.open(location)
		if err != nil {
			return fmt.Errorf("%s: %w", field, err)
		}
		if err := errors.Join(e.readField(r.Context(), j, field, file, base), file.Close()); err != nil {
			return err
		}
	}
	return nil
}

// readField reads one input, whose relative IRIs resolve against base if that is set.
func (e *Endpoint) readField(ctx context.Context, j *job, field string, r io.Reader, base string) (err error) {
	opts := iliads.LoadOptions{Base: base, MaxSize: e.config.MaxSize, Warn: e.config.Options.Warn}
	switch field {
	case sourceField:
		j.source, err = iliads.Read(ctx, r, field, opts)
	case targetField:
		j.target, err = iliads.Read(ctx, r, field, opts)
	case givenField:
		j.given, err = readGiven(ctx, r, field, e.config.MaxSize, opts.Warn)
	case parametersField:
		j.parameters, err = ReadParameters(r, field)
	default:
		err = fmt.Errorf("the field %q is none of source, target, inputAlignment, parameters", field)
	}
	return err
}

// readGiven reads an input alignment of up to maxSize bytes, or of the default limit for 0.
// An empty file is no alignment.
func readGiven(ctx context.Context, r io.Reader, name string, maxSize int64, warn func(string)) (*alignment.Alignment, error) {
	text, err := input.ReadAll(r, syntax.Options{File: name, Limits: syntax.Limits{Size: maxSize}})
	if err != nil || len(bytes.TrimSpace(text)) == 0 {
		return nil, err
	}
	return alignment.Read(ctx, bytes.NewReader(text), name, alignment.ReadOptions{Warn: warn})
}
