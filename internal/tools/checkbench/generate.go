package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
)

// branches is the number of disjoint hierarchies. The class n belongs to the branch n % branches.
const branches = 8

// generate writes a coherent ontology in the manner of a medical terminology: deep hierarchies
// with some second parents, a transitive part-of, and three classes in ten defined by a parent
// and an attribute that leads into the next branch and carries over part-of.
func generate(out *bufio.Writer, classes int) {
	random := rand.New(rand.NewPCG(1, 0))
	earlier := func(n, branch int) int { return random.IntN(n/branches)*branches + branch%branches }
	fmt.Fprint(out, "Prefix(:=<http://example.org/el#>)\nOntology(<http://example.org/el>\n",
		"Declaration(ObjectProperty(:partOf))\nTransitiveObjectProperty(:partOf)\n")
	for b := range branches {
		fmt.Fprintf(out, "Declaration(Class(:C%d))\nDeclaration(ObjectProperty(:r%[1]d))\nObjectPropertyDomain(:r%[1]d :C%[1]d)\n", b)
		fmt.Fprintf(out, "SubObjectPropertyOf(ObjectPropertyChain(:r%d :partOf) :r%[1]d)\n", b)
		for other := range b {
			fmt.Fprintf(out, "DisjointClasses(:C%d :C%d)\n", other, b)
		}
	}
	for n := branches; n < classes; n++ {
		b := n % branches
		fmt.Fprintf(out, "Declaration(Class(:C%d))\n", n)
		if parent := earlier(n, b); random.IntN(10) < 3 {
			fmt.Fprintf(out, "EquivalentClasses(:C%d ObjectIntersectionOf(:C%d ObjectSomeValuesFrom(:r%d :C%d)))\n", n, parent, b, earlier(n, b+1))
		} else {
			fmt.Fprintf(out, "SubClassOf(:C%d :C%d)\n", n, parent)
		}
		if random.IntN(10) == 0 {
			fmt.Fprintf(out, "SubClassOf(:C%d :C%d)\n", n, earlier(n, b))
		}
		if random.IntN(10) < 2 {
			fmt.Fprintf(out, "SubClassOf(:C%d ObjectSomeValuesFrom(:partOf :C%d))\n", n, earlier(n, b))
		}
	}
	out.WriteString(")\n")
}
