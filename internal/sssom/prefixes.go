package sssom

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// namespace is that of SSSOM's own terms.
const namespace = "https://w3id.org/sssom/"

// Prefixes turns CURIEs into IRIs and back.
type Prefixes struct {
	namespaces, names map[string]string
	// added holds the names that Contract made up, and taken how often it tried each stem.
	added []string
	taken map[string]int
}

// NewPrefixes returns the prefixes that SSSOM builds in.
func NewPrefixes() *Prefixes {
	p := &Prefixes{namespaces: map[string]string{}, names: map[string]string{}, taken: map[string]int{}}
	p.declare("owl", rdf.NamespaceOWL)
	p.declare("rdf", rdf.NamespaceRDF)
	p.declare("rdfs", rdf.NamespaceRDFS)
	p.declare("skos", rdf.NamespaceSKOS)
	p.declare("xsd", rdf.NamespaceXSD)
	p.declare("semapv", "https://w3id.org/semapv/vocab/")
	p.declare("sssom", namespace)
	p.declare("linkml", "https://w3id.org/linkml/")
	return p
}

func (p *Prefixes) clone() *Prefixes {
	return &Prefixes{maps.Clone(p.namespaces), maps.Clone(p.names), slices.Clone(p.added), maps.Clone(p.taken)}
}

func (p *Prefixes) declare(name, namespace string) {
	delete(p.names, p.namespaces[name])
	p.namespaces[name], p.names[namespace] = namespace, name
}

func (p *Prefixes) declareAll(namespaces map[string]string) {
	for _, name := range slices.Sorted(maps.Keys(namespaces)) {
		p.declare(name, namespaces[name])
	}
}

// Expand returns the IRI of a CURIE; an IRI, bare or in angle brackets, stands for
// itself. It reports false for anything else.
func (p *Prefixes) Expand(id string) (string, bool) {
	if len(id) > 2 && id[0] == '<' && id[len(id)-1] == '>' {
		return id[1 : len(id)-1], true
	}
	name, local, ok := strings.Cut(id, ":")
	if namespace := p.namespaces[name]; ok && namespace != "" && !strings.HasPrefix(local, "//") {
		return namespace + local, true
	}
	return id, ok && !strings.ContainsAny(name, " \t") && (strings.HasPrefix(local, "/") || isOpaqueScheme(name))
}

// isCURIE reports whether id has a prefix that is declared.
func (p *Prefixes) isCURIE(id string) bool {
	name, local, ok := strings.Cut(id, ":")
	return ok && p.namespaces[name] != "" && !strings.HasPrefix(local, "//")
}

// isOpaqueScheme knows the common schemes whose IRIs look like CURIEs.
func isOpaqueScheme(name string) bool {
	return slices.Contains([]string{"urn", "tag", "mailto", "info", "did", "file"}, name)
}

// Contract returns the CURIE of an IRI, and makes up a prefix if it needs one.
func (p *Prefixes) Contract(iri string) string {
	name, local := p.Split(iri)
	return name + ":" + local
}

// Split is Contract with the two parts apart.
func (p *Prefixes) Split(iri string) (name, local string) {
	namespace := Namespace(iri)
	name, ok := p.names[namespace]
	if !ok {
		stem := stemOf(namespace)
		for name = stem; p.namespaces[name] != "" || isOpaqueScheme(name); {
			p.taken[stem]++
			name = stem + "_" + strconv.Itoa(p.taken[stem]+1)
		}
		p.declare(name, namespace)
		p.added = append(p.added, name)
	}
	return name, iri[len(namespace):]
}

// Namespace cuts an IRI after its last separator, and an OBO IRI after its id space.
func Namespace(iri string) string {
	end := strings.LastIndexAny(iri, "#/:") + 1
	if end == 0 {
		return iri
	}
	if iri[:end] == rdf.NamespaceOBO {
		end += strings.IndexByte(iri[end:], '_') + 1
	}
	return iri[:end]
}

// stemOf returns the last word of a namespace that can name it.
func stemOf(namespace string) string {
	words := strings.FieldsFunc(namespace, func(r rune) bool { return !isLetter(r) && (r < '0' || r > '9') })
	for _, word := range slices.Backward(words) {
		if isLetter(rune(word[0])) && !isEmptyWord(strings.ToLower(word)) {
			return word
		}
	}
	return "ns"
}

func isLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }

// isEmptyWord knows the words that say nothing of a namespace, or that YAML would not read as text.
func isEmptyWord(word string) bool {
	return slices.Contains([]string{
		"http", "https", "www", "org", "com", "net", "owl", "rdf", "ttl", "xml", "file", "csv", "tsv", "txt", "xlsx", "gz",
		"y", "n", "yes", "no", "on", "off", "true", "false", "null",
	}, word)
}

// Declarations returns a line of curie_map for each prefix that was made up, sorted.
func (p *Prefixes) Declarations(indent string) []string {
	var lines []string
	for _, name := range slices.Sorted(slices.Values(p.added)) {
		lines = append(lines, Entry(indent+name, p.namespaces[name]))
	}
	return lines
}
