package synthetic

import (
	"fmt"
	"math/rand/v2"
)

func (v view) classSchema() {
	v.WriteString(":partOf a owl:ObjectProperty , owl:TransitiveProperty .\n")
	if v.shape == Disjoint {
		v.WriteString("[] a owl:AllDisjointClasses ; owl:members (\n")
		for _, i := range v.random.Perm(len(v.entities)) {
			if i > 0 && int(v.entities[i].absent) != v.side {
				fmt.Fprintf(v, " :%s\n", v.id(v.side, int32(i)))
			}
		}
		v.WriteString(") .\n")
	}
	if v.shape != Classes {
		return
	}
	previous := make([]int32, len(v.entities)) // each parent's latest child
	for i, e := range v.entities {
		if e.parent < 0 || int(e.absent) == v.side {
			continue
		}
		if sibling := previous[e.parent]; sibling > 0 && v.random.IntN(5) == 0 {
			fmt.Fprintf(v, ":%s owl:disjointWith :%s .\n", v.id(v.side, int32(i)), v.id(v.side, sibling))
		}
		previous[e.parent] = int32(i)
	}
}

func (v view) class(i int32) {
	name := v.name(i)
	if v.shape == Namesakes {
		name = "item"
	}
	fmt.Fprintf(v, ":%s a owl:Class ; rdfs:label %q", v.id(v.side, i), name)
	if v.random.IntN(10) == 0 && v.shape != Namesakes {
		fmt.Fprintf(v, " ; skos:altLabel %q", v.name(i))
	}
	if parent := v.present(v.side, v.entities[i].parent); parent >= 0 {
		fmt.Fprintf(v, " ; rdfs:subClassOf :%s", v.id(v.side, parent))
	}
	if whole := v.present(v.side, v.entities[i].link); whole >= 0 && v.shape == Classes {
		fmt.Fprintf(v, " , [ a owl:Restriction ; owl:onProperty :partOf ; owl:someValuesFrom :%s ]", v.id(v.side, whole))
	}
	v.WriteString(" .\n")
}

// term returns what this side calls something.
func (v view) term(source, target string) string { return ":" + [...]string{source, target}[v.side] }

// towns returns how many towns the people live in.
func (v view) towns() int { return len(v.entities)/500 + 5 }

func (v view) recordSchema() {
	fmt.Fprintf(v, "%s a owl:Class ; owl:disjointWith :Town .\n", v.term("Person", "Resident"))
	fmt.Fprintf(v, "%s a owl:ObjectProperty , owl:FunctionalProperty ; rdfs:range :Town .\n", v.term("livesIn", "home"))
	if v.shape == Transitive {
		v.WriteString(":after a owl:ObjectProperty , owl:TransitiveProperty .\n")
	}
	for town := range v.towns() {
		fmt.Fprintf(v, ":%s a :Town ; rdfs:label %q .\n", v.id(v.side, ^int32(town)), v.words[len(v.words)-1-town]+"ton")
	}
}

func (v view) record(i int32) {
	facts := rand.New(rand.NewPCG(v.seed+3, uint64(i))) // the same on both sides
	year, month, day := 1930+facts.IntN(80), 1+facts.IntN(12), 1+facts.IntN(28)
	area, number, town := 200+facts.IntN(800), facts.IntN(10_000_000), facts.IntN(v.towns())
	born, phone := fmt.Sprintf("%d-%02d-%02d", year, month, day), fmt.Sprintf("%d-%07d", area, number)
	if v.side == 1 {
		born, phone = fmt.Sprintf("%02d.%02d.%d", day, month, year), fmt.Sprintf("(%d) %07d", area, number)
	}
	fmt.Fprintf(v, ":%s a %s ; %s %q ; %s :%s", v.id(v.side, i), v.term("Person", "Resident"),
		v.term("fullName", "called"), v.name(i), v.term("livesIn", "home"), v.id(v.side, ^int32(town)))
	for _, f := range [...][2]string{{v.term("born", "dob"), born}, {v.term("phone", "tel"), phone}} {
		if v.random.IntN(10) > 0 {
			fmt.Fprintf(v, " ; %s %q", f[0], f[1])
		}
	}
	if v.shape == CommonValue {
		v.WriteString(` ; :country "Atlantis"`)
	}
	if before := v.present(v.side, v.entities[i].parent); v.shape == Transitive && before >= 0 {
		fmt.Fprintf(v, " ; :after :%s", v.id(v.side, before))
	}
	v.WriteString(" .\n")
}
