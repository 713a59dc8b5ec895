package alignment

import (
	"bufio"
	"cmp"
	"fmt"

	"github.com/iliads/iliads/internal/rdf"
)

func writeBridge(out *bufio.Writer, a *Alignment) error {
	out.WriteString(xmlDeclaration + "<rdf:RDF")
	for _, p := range bridgePrefixes() {
		fmt.Fprintf(out, "\n    xmlns:%s=%q", p.name, p.namespace)
	}
	out.WriteString(">\n")
	for n := range bridgeNodes(a) {
		element := cmp.Or(n.typ, "rdf:Description")
		_ = put(out, "  <", element)
		if n.iri != "" {
			_ = put(out, ` rdf:about="`, xmlText(n.iri), `"`)
		}
		out.WriteString(">\n")
		for _, p := range n.properties {
			switch p.literal {
			case "":
				_ = put(out, "    <", p.name, ` rdf:resource="`, xmlText(p.value), "\"/>\n")
			case "xsd:string":
				_ = put(out, "    <", p.name, ">", xmlText(p.value), "</", p.name, ">\n")
			default:
				_ = put(out, "    <", p.name, ` rdf:datatype="`, expanded(p.literal), `">`, p.value, "</", p.name, ">\n")
			}
		}
		if err := put(out, "  </", element, ">\n"); err != nil {
			return err
		}
	}
	return put(out, "</rdf:RDF>\n")
}

func writeBridgeTurtle(out *bufio.Writer, a *Alignment) error {
	for _, p := range bridgePrefixes() {
		fmt.Fprintf(out, "@prefix %s: <%s> .\n", p.name, p.namespace)
	}
	for n := range bridgeNodes(a) {
		if n.typ == "" && len(n.properties) == 0 {
			continue
		}
		subject, separator := "[]", " "
		if n.iri != "" {
			subject = "<" + turtleIRI(n.iri) + ">"
		}
		_ = put(out, "\n", subject)
		if n.typ != "" {
			_ = put(out, " a ", n.typ)
			separator = " ;\n    "
		}
		for _, p := range n.properties {
			switch p.literal {
			case "":
				_ = put(out, separator, p.name, " <", turtleIRI(p.value), ">")
			case "xsd:string":
				_ = put(out, separator, p.name, ` "`, turtleText(p.value), `"`)
			default:
				_ = put(out, separator, p.name, ` "`, p.value, `"^^`, p.literal)
			}
			separator = " ;\n    "
		}
		if err := put(out, " .\n"); err != nil {
			return err
		}
	}
	return nil
}

// noLinks is all of a sameas file without links. It tells that file from one that lost its content.
const noLinks = "# No owl:sameAs links."

// writeSameAs leaves out what owl:sameAs cannot say: every other relation, and
// pairs that are known not to be individuals.
func writeSameAs(out *bufio.Writer, a *Alignment) error {
	empty := true
	for i := range a.Correspondences {
		c := &a.Correspondences[i]
		if c.Relation != Equivalent || cmp.Or(c.Source.Kind, Individual) != Individual || cmp.Or(c.Target.Kind, Individual) != Individual {
			continue
		}
		if err := put(out, "<", turtleIRI(c.Source.IRI), "> <"+rdf.NamespaceOWL+"sameAs> <", turtleIRI(c.Target.IRI), "> .\n"); err != nil {
			return err
		}
		empty = false
	}
	if empty {
		return put(out, noLinks+"\n")
	}
	return nil
}
