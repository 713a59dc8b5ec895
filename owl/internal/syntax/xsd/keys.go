package xsd

import (
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// deepestBase bounds the search for an inherited member, since bases may form a cycle.
const deepestBase = 100

// constraint is a key, unique or keyref element with its paths resolved.
type constraint struct {
	*element
	of         *class
	names      []string
	properties []rdf.Term
}

func (m *mapper) noteKeys(declaration *element) {
	if declaration.child("key", "unique", "keyref") != nil && !m.noted[declaration] {
		m.noted[declaration], m.keyed = true, append(m.keyed, declaration)
	}
}

func (m *mapper) mapKeys() {
	anywhere := m.elementTypes()
	keys := map[string]rdf.Term{}
	var references []constraint
	for _, declaration := range m.keyed {
		for _, e := range declaration.children {
			if e.child("selector") == nil {
				continue
			}
			switch c, ok := resolveConstraint(e, m.typeOf(declaration).class, anywhere); {
			case !ok:
				m.warnf(e, "skipped the %s %.80q, whose paths lead to no one type and its members", e.kind, e.name)
			case e.kind == "keyref":
				references = append(references, c)
			default:
				keys[e.name] = c.of.term
				m.w.Key(c.of.term, c.properties)
			}
		}
	}
	for _, c := range references {
		m.w.Reference(c.of.term, c.names, keys[c.to.Local])
	}
}

// elementTypes returns the class of each element name that has only one.
func (m *mapper) elementTypes() map[string]*class {
	types := map[string]*class{}
	for _, c := range m.classes {
		for _, x := range c.members {
			if old, met := types[x.Name]; met && old != x.target {
				types[x.Name] = nil
			} else {
				types[x.Name] = x.target
			}
		}
	}
	return types
}

func resolveConstraint(e *element, scope *class, anywhere map[string]*class) (constraint, bool) {
	c := constraint{element: e}
	selector := e.child("selector").xpath
	path := steps(selector)
	if strings.HasPrefix(selector, ".//") && len(path) > 0 {
		scope, path = anywhere[path[0]], path[1:]
	}
	if c.of = scope.follow(path); c.of == nil {
		return c, false
	}
	for _, field := range e.children {
		if path := steps(field.xpath); field.kind == "field" {
			if len(path) == 0 {
				path = []string{"text()"}
			}
			x := c.of.follow(path[:len(path)-1]).member(path[len(path)-1])
			if x == nil {
				return c, false
			}
			c.names, c.properties = append(c.names, x.Name), append(c.properties, x.term)
		}
	}
	return c, len(c.names) > 0
}

// steps returns the steps of a path without their prefixes. A union of paths is one
// step that names nothing.
func steps(xpath string) []string {
	if strings.Contains(xpath, "|") {
		return []string{"|"}
	}
	var names []string
	for step := range strings.SplitSeq(xpath, "/") {
		step = strings.TrimSpace(step)
		name := step[strings.LastIndexAny(step, ":@")+1:]
		if strings.HasPrefix(step, "@") || strings.HasPrefix(step, "attribute::") {
			name = "@" + name
		}
		if name != "" && name != "." {
			names = append(names, name)
		}
	}
	return names
}

// follow returns the class at the end of a path of elements, or nil.
func (c *class) follow(path []string) *class {
	for _, step := range path {
		x := c.member(step)
		if x == nil {
			return nil
		}
		c = x.target
	}
	return c
}

// member returns an own or inherited member, or nil. So it does for a nil class.
func (c *class) member(step string) *member {
	for depth := 0; c != nil && depth < deepestBase; c, depth = c.base, depth+1 {
		if x := c.byPath[step]; x != nil {
			return x
		}
	}
	return nil
}
