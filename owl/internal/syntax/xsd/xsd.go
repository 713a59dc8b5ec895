// Package xsd reads an XML Schema, with the files that it includes and imports.
// Complex types become classes, and their elements and attributes properties.
package xsd

import (
	"context"
	"fmt"
	"io"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

// Format is the W3C's XML Schema, 1.0 or 1.1.
func Format() syntax.Format { return syntax.Format{Name: "xsd", Sniff: sniff, Read: read} }

func sniff(head []byte) bool {
	s, ok := xmlscan.AtRoot(head)
	return ok && s.Space == namespace
}

// symbol identifies a global component. Simple and complex types share one kind.
type symbol struct {
	kind string
	name xmlscan.Name
}

// schema is the components of all the files.
type schema struct {
	opts    syntax.Options
	globals []*element
	named   map[symbol]*element
	// missing holds the names that have been reported as undefined.
	missing map[symbol]bool
	err     error
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	s := &schema{opts: opts, named: map[symbol]*element{}, missing: map[symbol]bool{}}
	if err := s.add(ctx, r, opts); err != nil {
		return err
	}
	if len(s.globals) == 0 {
		return &syntax.Error{File: opts.File, Cause: "the schema defines nothing"}
	}
	return newMapper(s, b).run(ctx)
}

// add reads one file, then those that it refers to. The first definition of a name stands.
func (s *schema) add(ctx context.Context, r io.Reader, opts syntax.Options) error {
	root, target, err := parse(ctx, r, opts)
	if err != nil {
		return err
	}
	for _, e := range root.children {
		if e.name != "" {
			s.globals = append(s.globals, e)
			s.define(e, target)
		}
	}
	for _, e := range root.children {
		if e.location == "" {
			continue
		}
		found := false
		if opts.Include != nil {
			found, err = opts.Include(rdf.Resolve(opts.Base, e.location), func(r io.Reader, opts syntax.Options) error {
				return s.add(ctx, r, opts)
			})
		}
		switch {
		case err != nil:
			return err
		case !found:
			s.warnf(e, "the schema %.200q is not at hand, and is left out", e.location)
		case e.child("complexType", "simpleType", "group", "attributeGroup", "element", "attribute") != nil:
			s.warnf(e, "the changes in this <%s> are left out", e.kind)
		}
	}
	return nil
}

// define also files a component under no namespace, since a file without a target
// namespace takes on that of the file which includes it.
func (s *schema) define(e *element, target string) {
	kind := e.kind
	if kind == "simpleType" || kind == "complexType" {
		kind = "type"
	}
	for _, space := range []string{target, ""} {
		if key := (symbol{kind, xmlscan.Name{Space: space, Local: e.name}}); s.named[key] == nil {
			s.named[key] = e
		}
	}
}

// find returns the component that from refers to, or nil with a warning.
func (s *schema) find(from *element, kind string, name xmlscan.Name) *element {
	for _, space := range []string{name.Space, ""} {
		if e := s.named[symbol{kind, xmlscan.Name{Space: space, Local: name.Local}}]; e != nil {
			return e
		}
	}
	if key := (symbol{kind, name}); !s.missing[key] && name.Space != xmlscan.NamespaceXML {
		s.missing[key] = true
		s.warnf(from, "the %s %.80q is not defined", kind, name.Local)
	}
	return nil
}

func (s *schema) warnf(at *element, format string, args ...any) {
	warning := &syntax.Error{File: at.file, Line: at.line, Cause: fmt.Sprintf(format, args...)}
	if s.opts.Strict && s.err == nil {
		s.err = warning
	} else if !s.opts.Strict && s.opts.Warn != nil {
		s.opts.Warn(warning)
	}
}
