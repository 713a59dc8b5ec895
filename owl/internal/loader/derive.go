package loader

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// mendText undoes a second encoding as UTF-8, which makes "Ã¶" of "ö".
func (l *loader) mendText(b *rdf.Builder, file string) {
	if l.Strict {
		return
	}
	mended, example := map[rdf.Term]rdf.Term{}, ""
	for x := range rdf.Term(b.Terms()) {
		if b.Kind(x) != rdf.Literal {
			continue
		}
		text, ok := encodedOnce(b.Text(x))
		if !ok {
			continue
		}
		if example == "" {
			example = fmt.Sprintf("%.40q is read as %.40q", b.Text(x), text)
		}
		if b.Language(x) != "" {
			mended[x] = b.Tagged(text, b.Language(x))
		} else {
			mended[x] = b.Literal(text, b.Datatype(x))
		}
	}
	if len(mended) == 0 {
		return
	}
	for i, t := range b.Triples() {
		if x, ok := mended[t.O]; ok {
			b.Triples()[i].O = x
		}
	}
	l.Warn(&syntax.Error{File: file, Cause: "some text was encoded as UTF-8 twice: " + example})
}

// encodedOnce reports whether text, written as Windows-1252, is UTF-8. It also wants a character that starts
// the common letters and signs, since "Å²" passes that test too.
func encodedOnce(text string) (string, bool) {
	if strings.IndexByte(text, "Ã"[0]) < 0 || !strings.ContainsAny(text, "ÃÂâÐÑÎÏ") {
		return "", false
	}
	once := make([]byte, 0, len(text))
	for _, c := range text {
		b, ok := charmap.Windows1252.EncodeRune(c)
		if c < 0xA0 { // Latin-1 has control characters where Windows-1252 has letters
			b, ok = byte(c), true
		}
		if !ok {
			return "", false
		}
		once = append(once, b)
	}
	return string(once), utf8.Valid(once)
}

// declareShapes declares the properties and classes that SHACL shapes constrain. A constraint is
// no axiom, so it gives no domain or range.
func declareShapes(b *rdf.Builder) {
	const sh = "http://www.w3.org/ns/shacl#"
	path := b.Find(sh + "path")
	if path == rdf.None {
		return
	}
	paths, typed := map[rdf.Term]rdf.Term{}, map[rdf.Term]bool{}
	for _, t := range b.Triples() {
		if t.P == path && b.Kind(t.O) == rdf.IRI && !isBuiltIn(b.Text(t.O)[:strings.LastIndexAny(b.Text(t.O), "#/")+1]) {
			paths[t.S] = t.O
		} else if t.P == rdf.RDFType {
			typed[t.S] = true
		}
	}
	kinds := map[rdf.Term]rdf.Term{}
	for _, t := range b.Triples() {
		property := paths[t.S]
		switch name, _ := strings.CutPrefix(b.Text(t.P), sh); {
		case name == "targetClass" && b.Kind(t.O) == rdf.IRI && !typed[t.O]:
			b.Add(t.O, rdf.RDFType, rdf.OWLClass)
		case property == rdf.None || typed[property]:
		case name == "name":
			b.Add(property, rdf.RDFSLabel, t.O)
		case name == "description":
			b.Add(property, rdf.RDFSComment, t.O)
		case name == "class", name == "node", name == "nodeKind" && !strings.HasSuffix(b.Text(t.O), "Literal"):
			kinds[property] = rdf.OWLObjectProperty
		case kinds[property] == rdf.None:
			kinds[property] = rdf.OWLDatatypeProperty
		}
	}
	for property, kind := range kinds {
		b.Add(property, rdf.RDFType, kind)
	}
}

// addLabels states the values of the label properties as labels too, and returns the properties that had any.
func (l *loader) addLabels() (used []string) {
	var properties []rdf.Term
	for _, name := range l.LabelProperties {
		properties = append(properties, l.b.Find(l.b.ExpandPrefix(strings.Trim(name, "<>"))))
	}
	for _, t := range l.b.Triples() {
		if i := slices.Index(properties, t.P); i >= 0 {
			if l.b.Add(t.S, rdf.RDFSLabel, t.O); !slices.Contains(used, l.LabelProperties[i]) {
				used = append(used, l.LabelProperties[i])
			}
		}
	}
	return used
}

// markImported marks the terms that only an import defines, given how many triples the main
// document has. To declare an entity that an import describes is not to define it.
func markImported(b *rdf.Builder, own int) {
	triples := b.Triples()
	if len(triples) == own && !slices.ContainsFunc(triples, func(t rdf.Triple) bool { return t.P == rdf.OWLImports }) {
		return
	}
	const declared, described, imported = 1, 2, 4
	uses := make([]uint8, b.Terms())
	for i, t := range triples {
		switch {
		case i >= own:
			uses[t.S] |= imported
		case t.P == rdf.RDFType:
			uses[t.S] |= declared
		default:
			uses[t.S] |= described
		}
	}
	for x, use := range uses {
		if use&described == 0 && use != declared && b.Kind(rdf.Term(x)) == rdf.IRI {
			b.MarkImported(rdf.Term(x))
		}
	}
}
