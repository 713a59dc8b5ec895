// Package nearmiss generates pairs of small ontologies in which many names differ in one
// thing that changes their meaning. Reference alignments hardly hold such pairs, so the
// weights of the default profile are fitted and tested on these as well.
package nearmiss

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// Pair is two ontologies in Turtle.
type Pair struct {
	Source, Target string
	// Right holds the IRIs of the equivalent classes. Misses gives the kind of each near miss.
	Right  [][2]string
	Misses map[[2]string]string
}

func fields(list string) []string { return strings.Split(list, ",") }

var (
	things = fields("valve,pump,cable,sensor,bracket,filter,ladder,bottle,jacket,lamp,mirror,basket,engine,antenna,helmet,carpet," +
		"drill,kettle,ribbon,saddle,shelf,tunnel,violin,wallet,anchor,barrel,candle,fence,glove,hammer")
	qualifiers = fields("garden,marine,kitchen,railway,aircraft,laboratory,mining,bakery,harbour,dental,tractor,orchard,welding," +
		"camping,theatre,brewery,printing,forestry,hospital,stadium")
)

// contrast makes two different names from one, with a choice among pairs of forms.
type contrast struct{ kind, forms string }

// In a form, @ is the name and # a number.
var contrasts = []contrast{
	{"sign", "Q#+ @|Q#- @,@ (+)|@ (-),@ at -#|@ at #,Rx+ @|Rx @"},
	{"number", "@ type #|@ type #0,@ 1.#|@ #.1#,class II @|class III @,first @|second @,@ 2 x 4#|@ 4# x 2"},
	{"letter", "@ grade B|@ grade C,@ #A|@ #,K @|@,@ model #b|@ model #c"},
	{"unit", "# mg @|# mcg @,@ # mm|@ # cm,# mW @|# MW @,# inch @|# foot @,# day @|# week @,@ # kg|@ # lb"},
	{"negation", "non-sterile @|sterile @,@ without lid|@ with lid,@ not insured|@ insured,@ except spares|@ spares"},
	{"prefix", "unsealed @|sealed @,preheated @|postheated @,hypertonic @|hypotonic @,re-coated @|de-coated @,inactive @|active @,microporous @|macroporous @"},
	{"opposite", "left @|right @,upper @|lower @,front @|rear @,hot @|cold @,internal @|external @,@ input|@ output,maximum @ load|minimum @ load"},
	{"roles", "transfer of @ to depot|transfer of depot to @,@ to London|@ from London,@ per crate|crate per @,cost of @ hire|hire of @ cost"},
	{"ratio", "@ per hour|@ hour,@ cost per metre|@ cost metre"},
	{"bracket", "@ (small)|@ (large),@ (# mm)|@ (#5 mm),@ (Norway)|@ (Chile)"},
	{"substitution", "copper @|plastic @,red @|green @,wooden @|ceramic @,@ hinge|@ handle,solar @|diesel @,Spanish @|Danish @,@ inspection|@ disposal"},
	{"lookalike", "automatic @|aromatic @,@ diary|@ dairy,lateral @|literal @,@ casing|@ casting,chlorazine @|chlorazole @"},
	{"modifier", "folding @|@,antique @|@,waterproof @|@,@ for children|@"},
	{"other head", "@ factory|@,@ insurance|@,@ catalogue|@,@ technician|@"},
}

const themeKind = "other head throughout"

// Kinds returns the kinds of near miss.
func Kinds() (kinds []string) {
	for _, c := range contrasts {
		kinds = append(kinds, c.kind)
	}
	return append(kinds, themeKind)
}

// Generate returns a pair with some near misses among classes that do correspond. By the
// seed, it is flat or has a hierarchy in which the near misses have matching parents.
func Generate(seed uint64) Pair {
	const classes = 60
	random := rand.New(rand.NewPCG(seed, 0))
	p, flat, share := Pair{Misses: map[[2]string]string{}}, random.IntN(3) == 0, 0.2+0.4*random.Float64()
	var texts [2]strings.Builder
	add := func(names [2]string, parents [2]string) (iris [2]string) {
		for s := range texts {
			iris[s] = fmt.Sprintf("http://example.org/%d/C%09d", s, random.IntN(1e9))
			fmt.Fprintf(&texts[s], "<%s> a <%sClass> ; <%slabel> %q .\n", iris[s], rdf.NamespaceOWL, rdf.NamespaceRDFS, names[s])
			if parents[s] != "" && !flat {
				fmt.Fprintf(&texts[s], "<%s> <%ssubClassOf> <%s> .\n", iris[s], rdf.NamespaceRDFS, parents[s])
			}
		}
		return iris
	}
	var groups [][2]string
	// Some targets are about something else throughout, in a hierarchy of the same form.
	theme := ""
	if random.IntN(5) == 0 {
		theme = fields("@ insurance,@ manufacturing,defect of the @,@ dealer")[random.IntN(4)]
	}
	themed := func(name string, parents [2]string) [2]string {
		iris := add([2]string{name, strings.Replace(theme, "@", name, 1)}, parents)
		p.Misses[iris] = themeKind
		return iris
	}
	for _, name := range fields("stock item,spare part,hired asset,sample,showpiece,prototype") {
		if theme != "" {
			groups = append(groups, themed(name, [2]string{}))
			continue
		}
		groups = append(groups, add([2]string{name, name}, [2]string{}))
		p.Right = append(p.Right, groups[len(groups)-1])
	}
	for _, i := range random.Perm(len(things) * len(qualifiers))[:classes] {
		name, parents := qualifiers[i%len(qualifiers)]+" "+things[i/len(qualifiers)], groups[random.IntN(len(groups))]
		if theme != "" {
			if random.IntN(3) == 0 {
				themed(name, parents)
			}
			continue
		}
		if random.Float64() > share {
			p.Right = append(p.Right, add([2]string{name, name}, parents))
			continue
		}
		c := contrasts[random.IntN(len(contrasts))]
		forms := fields(c.forms)
		both := strings.NewReplacer("@", name, "#", strconv.Itoa(2+random.IntN(8))).Replace(forms[random.IntN(len(forms))])
		a, b, _ := strings.Cut(both, "|")
		if random.IntN(2) == 0 {
			a, b = b, a
		}
		p.Misses[add([2]string{a, b}, parents)] = c.kind
	}
	p.Source, p.Target = texts[0].String(), texts[1].String()
	return p
}
