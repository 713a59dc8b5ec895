package xsd

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/owl/internal/syntax/schemardf"
)

// mostParts bounds the parts of all types once their groups are written out, which
// can be the square of a file's size.
const mostParts = 1_000_000

// class is a complex type.
type class struct {
	definition *element
	term       rdf.Term
	base       *class
	members    []*member
	// byPath holds the members under their XPath steps: name or @name.
	byPath map[string]*member
}

type member struct {
	schemardf.Property
	term   rdf.Term
	target *class
}

type mapper struct {
	*schema
	b       *rdf.Builder
	w       *schemardf.Writer
	classes []*class
	types   map[*element]valueType
	// paths counts the classes that have asked for each path.
	paths map[string]int
	// used holds the global declarations that a type refers to.
	used map[*element]bool
	// keyed and noted hold the declarations that have identity constraints.
	keyed []*element
	noted map[*element]bool
	parts int
}

func newMapper(s *schema, b *rdf.Builder) *mapper {
	return &mapper{
		schema: s, b: b, w: schemardf.New(b, s.opts.Home()),
		types: map[*element]valueType{}, paths: map[string]int{}, used: map[*element]bool{}, noted: map[*element]bool{},
	}
}

func (m *mapper) run(ctx context.Context) error {
	for _, kind := range []string{"complexType", "element"} { // so that named types get the plain IRIs
		for _, e := range m.globals {
			if e.kind == kind {
				m.typeOf(e)
				m.noteKeys(e)
			}
		}
	}
	for i := 0; i < len(m.classes); i++ { //nolint:intrange // filling a class may append more
		if m.fill(m.classes[i]); m.parts > mostParts {
			return &syntax.Error{File: m.opts.File, Cause: fmt.Sprintf("the types have more than the limit of %d parts", mostParts)}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	m.mapUnused()
	m.mapKeys()
	return m.err
}

// newClass names an anonymous type after its element, below the global component that holds it.
func (m *mapper) newClass(definition *element) *class {
	named := definition
	if named.name == "" {
		named = definition.parent
	}
	top := named
	for top.parent != nil && top.parent.parent != nil {
		top = top.parent
	}
	var path []string
	if top != named {
		path = append(path, top.name)
	}
	key := strings.Join(append(path, named.name), "/")
	if m.paths[key]++; m.paths[key] > 1 {
		path = append(path, strconv.Itoa(m.paths[key]))
	}
	c := &class{definition: definition, byPath: map[string]*member{}}
	c.term = m.w.Class(append(path, named.name), cmp.Or(definition.documentation(), named.documentation()))
	m.classes = append(m.classes, c)
	return c
}

// fill finds the members of a class, in its own content and in the groups that it uses.
func (m *mapper) fill(c *class) {
	type part struct {
		*element
		many bool
	}
	seen := map[part]bool{}
	for queue := []part{{c.definition, false}}; len(queue) > 0; queue = queue[1:] {
		for _, e := range queue[0].children {
			p := part{e, queue[0].many || e.repeats}
			switch m.parts++; {
			case e.gone, e.kind == "simpleType", e.kind == "alternative":
				continue
			case e.kind == "element", e.kind == "attribute":
				m.addMember(c, e, p.many)
				continue
			case e.kind == "extension", e.kind == "restriction":
				m.derive(c, e)
			case e.isRef:
				p.element = m.find(e, e.kind, e.to)
			}
			if p.element != nil && !seen[p] {
				seen[p], queue = true, append(queue, p)
			}
		}
	}
	for _, x := range c.members {
		// An element keeps the plain IRI if members share a name, and then an attribute.
		if element, attribute := c.byPath[x.Name], c.byPath["@"+x.Name]; x == attribute && element != nil {
			x.ID += ".attribute"
		} else if x != element && x != attribute && (element != nil || attribute != nil) {
			x.ID += ".text"
		}
		x.term = m.w.Property(c.term, x.Property)
	}
}

// derive gives a class its base: another class, or the datatype of its text.
func (m *mapper) derive(c *class, derivation *element) {
	switch base := m.typeOf(derivation); {
	case base.class != nil:
		c.base = base.class
		m.w.Subclass(c.term, base.class.term)
	case derivation.parent.kind == "simpleContent":
		c.add("text()", &member{Property: schemardf.Property{ID: "value", Name: "value", Range: base.datatype, Many: base.list}})
	}
}

func (c *class) add(path string, x *member) {
	if old := c.byPath[path]; old != nil {
		old.Many = true
		return
	}
	c.byPath[path], c.members = x, append(c.members, x)
}

func (m *mapper) addMember(c *class, e *element, many bool) {
	x, path := m.member(e)
	x.Many = x.Many || many
	c.add(path, x)
	m.noteKeys(e)
}

// member returns the property of a declaration and its XPath step.
func (m *mapper) member(e *element) (*member, string) {
	t, name, comment := m.typeOf(e), e.name, e.documentation()
	if e.isRef {
		name = e.to.Local
		if global := m.find(e, e.kind, e.to); global != nil {
			m.used[global], comment = true, cmp.Or(comment, global.documentation())
		}
	}
	x := &member{Property: schemardf.Property{ID: name, Name: name, Comment: comment, Range: t.datatype, Many: t.list}, target: t.class}
	if t.class != nil {
		x.Range, x.Object = t.class.term, true
	}
	if e.kind == "attribute" {
		return x, "@" + name
	}
	return x, name
}

// mapUnused maps the global declarations that no type holds. A simple one is a property
// of no class. A root element lends its name to its type, if it is the only one.
func (m *mapper) mapUnused() {
	roots := map[*class][]string{}
	for _, e := range m.globals {
		if e.kind != "element" && e.kind != "attribute" || m.used[e] {
			continue
		}
		if x, _ := m.member(e); x.target == nil {
			m.w.Property(rdf.None, x.Property)
		} else if x.target.definition.name != "" {
			roots[x.target] = append(roots[x.target], e.name)
		}
	}
	for _, c := range m.classes {
		if names := roots[c]; len(names) == 1 && names[0] != c.definition.name {
			m.w.Synonym(c.term, names[0])
		}
	}
}
