package alignment

import (
	"bufio"
	"cmp"
	"fmt"

	"github.com/iliads/iliads/internal/rdf"
)

// alignmentNamespace has no final "#", like the OAEI's references and MELT's output.
const alignmentNamespace = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"

const xmlDeclaration = `<?xml version="1.0" encoding="utf-8"?>` + "\n"

// writeXML keeps to what MELT's reader needs: the prefix rdf, no rdf element but
// the root, no space around a relation, and indented continuation lines.
func writeXML(out *bufio.Writer, a *Alignment) error {
	level := "0"
	if len(a.Complex) > 0 {
		level = "2EDOAL"
	}
	out.WriteString(xmlDeclaration + `<rdf:RDF xmlns="` + alignmentNamespace + `"
         xmlns:rdf="` + rdf.NamespaceRDF + `">
<Alignment>
  <xml>yes</xml>
  <level>` + level + `</level>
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
      <relation>`, xmlText(cmp.Or(c.Predicate, string(c.Relation))), `</relation>
      <measure rdf:datatype="`+rdf.NamespaceXSD+`float">`, decimal(c.Confidence), `</measure>
    </Cell>
  </map>
`); err != nil {
			return err
		}
	}
	if err := writeComplex(out, a.Complex); err != nil {
		return err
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
