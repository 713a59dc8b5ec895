package alignment

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/rdf"
)

// alignmentNamespace has no final "#", like the OAEI's references and MELT's output.
const alignmentNamespace = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"

const xmlDeclaration = `<?xml version="1.0" encoding="utf-8"?>` + "\n"

// writeXML keeps to what MELT's reader needs: the prefix rdf, no rdf element but
// the root, no space around a relation, and indented continuation lines.
func writeXML(out *bufio.Writer, a *Alignment) error {
	out.WriteString(xmlDeclaration + `<rdf:RDF xmlns="` + alignmentNamespace + `"
         xmlns:rdf="` + rdf.NamespaceRDF + `">
<Alignment>
  <xml>yes</xml>
  <level>0</level>
  <type>**</type>
`)
	writeXMLOntology(out, "onto1", a.Source)
	writeXMLOntology(out, "onto2", a.Target)
	for i := range a.Correspondences {
		c := &a.Correspondences[i]
		if err := put(out, `  <map>
    <Cell>
      <entity1 rdf:resource="`, xmlText(c.Source.IRI), `"/>
      <entity2 rdf:resource="`, xmlText(c.Target.IRI), `"/>
      <relation>`, xmlText(string(c.Relation)), `</relation>
      <measure rdf:datatype="`+rdf.NamespaceXSD+`float">`, decimal(c.Confidence), `</measure>
    </Cell>
  </map>
`); err != nil {
			return err
		}
	}
	return put(out, "</Alignment>\n</rdf:RDF>\n")
}

func writeXMLOntology(out *bufio.Writer, element string, o Ontology) {
	if o == (Ontology{}) {
		return
	}
	about, location := "", ""
	if o.IRI != "" {
		about = ` rdf:about="` + xmlText(o.IRI) + `"`
	}
	if o.Location != "" {
		location = "<location>" + xmlText(o.Location) + "</location>"
	}
	fmt.Fprintf(out, "  <%s><Ontology%s>%s</Ontology></%[1]s>\n", element, about, location)
}

// xmlText escapes text for an element or an attribute. The few characters that XML
// cannot hold at all are percent-encoded, as an IRI would have them.
func xmlText(text string) string {
	return escape(text, func(r rune) bool { return r == '&' || r == '<' || r == '>' || r == '"' }, func(raw string) string {
		switch raw {
		case "&":
			return "&amp;"
		case "<":
			return "&lt;"
		case ">":
			return "&gt;"
		case `"`:
			return "&quot;"
		case "\t", "\n", "\r":
			return fmt.Sprintf("&#%d;", raw[0])
		}
		return percentEncoded(raw)
	})
}

// escape spells anew the special characters of text, and those that no format holds
// as they are: controls, the two non-characters and bytes that are not UTF-8.
func escape(text string, special func(rune) bool, spell func(raw string) string) string {
	var out strings.Builder
	done := 0
	for i := 0; i < len(text); {
		r, size := rune(text[i]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[i:])
		}
		if r < ' ' || r == 0xFFFE || r == 0xFFFF || r == utf8.RuneError && size == 1 || special(r) {
			out.WriteString(text[done:i])
			out.WriteString(spell(text[i : i+size]))
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return text
	}
	return out.String() + text[done:]
}

func percentEncoded(raw string) string {
	var out strings.Builder
	for i := range len(raw) {
		fmt.Fprintf(&out, "%%%02X", raw[i])
	}
	return out.String()
}
