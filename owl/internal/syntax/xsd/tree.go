package xsd

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

const namespace = "http://www.w3.org/2001/XMLSchema"

// element is an element of a schema document, with the attributes that the mapping uses.
type element struct {
	kind, name string
	// to is the component that its type, base, ref, itemType or refer names.
	to            xmlscan.Name
	isRef         bool
	substitutes   xmlscan.Name
	xpath         string
	location      string
	repeats, gone bool
	comment       []byte
	parent        *element
	children      []*element
	file          string
	line          int
}

// child returns the first child of one of the kinds, or nil.
func (e *element) child(kinds ...string) *element {
	for _, c := range e.children {
		if slices.Contains(kinds, c.kind) {
			return c
		}
	}
	return nil
}

func (e *element) documentation() string { return strings.Join(strings.Fields(string(e.comment)), " ") }

// parse returns the root of a schema document and its target namespace.
func parse(ctx context.Context, r io.Reader, opts syntax.Options) (root *element, target string, err error) {
	s := xmlscan.New(ctx, r, opts)
	if _, err := s.Next(); err != nil {
		return nil, "", err
	}
	if s.Name != (xmlscan.Name{Space: namespace, Local: "schema"}) {
		return nil, "", s.Errorf("the root of an XML Schema is <schema> in its namespace, not <%s>", s.Raw)
	}
	target, _ = s.Attr("", "targetNamespace")
	root = &element{kind: s.Local}
	for open := root; ; {
		kind, err := s.NextTag()
		switch {
		case err != nil || kind == xmlscan.EOF:
			return root, target, err
		case kind == xmlscan.End:
			open = open.parent
		case kind != xmlscan.Start:
		case open == nil:
			return nil, "", s.Errorf("an element follows the schema")
		case s.Space != namespace || s.Local == "annotation":
			err = readAnnotation(s, open)
		default:
			e := &element{kind: s.Local, parent: open, file: opts.File}
			open.children, open = append(open.children, e), e
			err = e.readAttributes(s)
		}
		if err != nil {
			return nil, "", err
		}
	}
}

// readAnnotation passes over an element, and keeps the text of the documentation in it.
func readAnnotation(s *xmlscan.Scanner, of *element) error {
	for depth, wanted := s.Depth(), false; s.Depth() >= depth; {
		kind, err := s.Next()
		switch err = cmp.Or(err, s.CheckLength(of.comment)); {
		case err != nil:
			return err
		case kind == xmlscan.Start && s.Depth() == depth+1:
			wanted = s.Local == "documentation"
		case kind == xmlscan.Text && wanted:
			of.comment = append(of.comment, s.Text...)
		case kind == xmlscan.End:
			of.comment = append(of.comment, ' ')
		}
	}
	return nil
}

func (e *element) readAttributes(s *xmlscan.Scanner) (err error) {
	e.line, _ = s.Position()
	for _, a := range s.Attrs {
		switch value := strings.TrimSpace(string(a.Value)); a.Raw {
		case "name":
			e.name = value
		case "type", "base", "ref", "itemType", "refer":
			e.isRef = a.Raw == "ref"
			e.to, err = resolve(s, value)
		case "substitutionGroup":
			head, _, _ := strings.Cut(value, " ")
			e.substitutes, err = resolve(s, head)
		case "xpath":
			e.xpath = value
		case "schemaLocation":
			e.location = value
		case "maxOccurs":
			e.repeats, e.gone = value != "0" && value != "1", value == "0"
		case "use":
			e.gone = value == "prohibited"
		}
		if err != nil {
			return err
		}
	}
	if (e.kind == "element" || e.kind == "attribute") && e.name == "" && (!e.isRef || e.to.Local == "") {
		return s.Errorf("<%s> has neither a name nor a ref", s.Raw)
	}
	return nil
}

func resolve(s *xmlscan.Scanner, name string) (xmlscan.Name, error) {
	prefix, local, prefixed := strings.Cut(name, ":")
	if !prefixed {
		prefix, local = "", name
	}
	space, bound := s.Namespace(prefix)
	if prefixed && !bound {
		return xmlscan.Name{}, s.Errorf("the prefix of %.80q is not declared", name)
	}
	return xmlscan.Name{Space: space, Local: local}, nil
}
