package xmlscan

import (
	"strings"

	"github.com/iliads/iliads/internal/syntax"
)

// namespaces resolves the names of a document, each once for every change of the
// bindings.
type namespaces struct {
	bound map[string]string
	// bindings holds what each declaration in force replaced.
	bindings []binding
	epoch    int
	// elements and attributes are kept apart, since only elements take the default namespace.
	elements, attributes map[string]*cachedTag
	ids                  map[Name]int
}

type binding struct{ prefix, replaced string }

type cachedTag struct {
	Tag
	epoch int
}

func newNamespaces() namespaces {
	return namespaces{
		bound:    map[string]string{"xml": NamespaceXML},
		elements: map[string]*cachedTag{}, attributes: map[string]*cachedTag{}, ids: map[Name]int{},
	}
}

// Namespace returns the IRI that a prefix stands for at the current token; the
// empty prefix is the default namespace.
func (n *namespaces) Namespace(prefix string) (string, bool) {
	iri := n.bound[prefix]
	return iri, iri != ""
}

func (n *namespaces) bind(prefix, iri string) {
	if n.bound[prefix] != iri {
		n.bindings = append(n.bindings, binding{prefix, n.bound[prefix]})
		n.bound[prefix] = iri
		n.epoch++
	}
}

func (n *namespaces) unbind(keep int) {
	for len(n.bindings) > keep {
		last := n.bindings[len(n.bindings)-1]
		n.bound[last.prefix], n.bindings = last.replaced, n.bindings[:len(n.bindings)-1]
		n.epoch++
	}
}

func (s *Scanner) tag(raw []byte, isAttribute bool) (*Tag, error) {
	cache := s.elements
	if isAttribute {
		cache = s.attributes
	}
	t := cache[string(raw)]
	if t != nil && t.epoch == s.epoch {
		return &t.Tag, nil
	}
	fresh := t == nil
	if fresh {
		t = &cachedTag{Tag: Tag{Raw: string(raw)}}
		cache[t.Raw] = t
	}
	prefix, local, prefixed := strings.Cut(t.Raw, ":")
	if !prefixed {
		prefix, local = "", t.Raw
	}
	t.Name, t.epoch = Name{Local: local}, s.epoch
	if prefixed || !isAttribute {
		t.Space = s.bound[prefix]
	}
	if prefixed && t.Space == "" || t.Raw == "" {
		return nil, s.Errorf("the prefix of the name %.80q is not declared", t.Raw)
	}
	id, known := s.ids[t.Name]
	if !known {
		id = len(s.ids)
		s.ids[t.Name] = id
	}
	t.ID = id
	if fresh && !syntax.IsName(local) {
		return &t.Tag, s.Tolerate("%.80q is not a legal XML name", t.Raw)
	}
	return &t.Tag, nil
}
