package alignment_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
)

const (
	rdfRoot = `<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">`
	ends    = `<entity1 rdf:resource="http://a/x"/><entity2 rdf:resource="http://b/y"/>`
	curies  = "#curie_map:\n#  a: http://a/\n#  b: http://b/\n"
	turtle  = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
)

func xml(body string) string { return rdfRoot + "<Alignment>\n" + body + "\n</Alignment></rdf:RDF>\n" }

// accepted holds documents with their pairs, without "http://", and a part of their warning.
func accepted() []struct{ name, text, want, warning string } {
	return []struct{ name, text, want, warning string }{
		{"defaults", xml(`<map><Cell>` + ends + `</Cell></map>`), "a/x = b/y 1", ""},
		{"no cell", xml(`<map/>`), "", ""},
		{"two cells in a map", xml(`<map><Cell cid='1'>` + ends + `</Cell><Cell><measure rdf:datatype="xsd:float"> .5 </measure><relation> &lt; </relation>` + ends + `</Cell></map>`), "a/x = b/y 1; a/x < b/y 0.5", ""},
		{"cell in a comment", xml(`<!-- <Cell>` + ends + `</Cell> -->`), "", ""},
		{"Latin-1 and entities", `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE r [<!ENTITY a "http://a/">]>` + xml("<Cell><entity1 rdf:resource='&a;\xe9'/><entity2>http://b/y</entity2></Cell>"), "a/é = b/y 1", ""},
		{"Java relation", xml(`<Cell>` + ends + `<relation>fr.inrialpes.exmo.align.impl.rel.SubsumeRelation</relation></Cell>`), "a/x > b/y 1", ""},
		{"SKOS relation", xml(`<Cell>` + ends + `<relation>http://www.w3.org/2004/02/skos/mapping#broadMatch</relation></Cell>`), "a/x < b/y 1", ""},
		{"other relation", xml(`<Cell>` + ends + `<relation>InstanceOf</relation></Cell>`), "a/x ? b/y 1", `t:2: the relation "InstanceOf"`},
		{"large measure", xml(`<Cell>` + ends + `<measure>1.2</measure></Cell>`), "a/x = b/y 1", "outside 0 to 1"},
		{"EDOAL", xml(`<Cell><entity1><Class rdf:about="http://a/x"/></entity1><entity2><Class rdf:about="http://b/y"/></entity2></Cell><Cell><entity1><Class><and/></Class></entity1></Cell>`), "a/x = b/y 1", "expressions"},
		{"bare less-than", xml(`<Cell>` + ends + `<relation><</relation></Cell><!-- <Cell> -->`), "a/x < b/y 1", "not well-formed"},
		{"missing end tag", xml(`<map><Cell><entity1 rdf:resource="http://a/?x&copy=1&amp;z"/><entity2 rdf:resource='http://b/y'/></Cell>`), "a/?x&copy=1&z = b/y 1", "not well-formed"},
		{"cells in Turtle", `@prefix : <http://knowledgeweb.semanticweb.org/heterogeneity/alignment#> . [] :entity1 <http://a/x> ; :entity2 <http://b/y> ; :relation ">" .`, "a/x > b/y 1", ""},

		{"SSSOM", curies + "subject_id\tpredicate_id\tobject_id\tconfidence\na:x\tskos:narrowMatch\tb:y\t0.2\na:x\tskos:narrowMatch\tb:y\t0.7\na:z\tskos:exactMatch\tsssom:NoTermFound\n", "a/x > b/y 0.7", ""},
		{"denied", curies + "subject_id\tpredicate_modifier\tobject_id\na:x\tNot\tb:y\n", "not a/x = b/y 1", ""},
		{"close match", curies + "subject_id\tpredicate_id\tobject_id\na:x\tskos:closeMatch\tb:y\n", "a/x ? b/y 1", ""},
		{"a verdict that is none", "source,target,correct\nhttp://a/x,http://b/y,yes\nhttp://a/z,http://b/y,ask Bo\n", "a/x = b/y 1; a/z ? b/y 1", `t:3: "ask Bo" in the column "correct"`},
		{"a column that may be verdicts", "source,relation,target,Ana\nhttp://a/x,=,http://b/y,no\n", "a/x = b/y 1", `t:2: the column "Ana" says "no"`},
		{"literal", curies + "subject_label\tpredicate_id\tobject_id\tsubject_type\ncat\tskos:exactMatch\tb:y\trdfs literal\n", "", ""},
		{"a total", "source,target,score\nhttp://a/x,http://b/y,1\nTotal,,17\n", "a/x = b/y 1", ""},
		{"a cleared id", "source_id,relation,target_id,source_iri,target_iri\nx,=,,http://a/x,http://b/y\n", "", "t:2: an id was cleared"},
		{"no rows", "subject_id\tobject_id\n", "", ""},
		{"SSSOM from a spreadsheet", "\ufeff#curie_map:;;\r\n\"#  a: http://a/\";;\r\nsubject_id;object_id;confidence\r\na:x;http://b/y;0,25\r\n;;\r\n", "a/x = b/y 0.25", ""},
		{"no header", "http://a/x,http://b/y,<,0.5\n", "a/x < b/y 0.5", ""},
		{"relation in a later row", "http://a/x,http://b/y\nhttp://a/z,http://b/z,<\n", "a/x = b/y 1; a/z < b/z 1", ""},
		{"title and own header", "Our pairs\n\nno.;mouse;human;year\n1;http://a/x;http://b/y;1\n", "a/x = b/y 1", "no column holds relations"},
		{"relation under another name", "source,target,how\nhttp://a/x,http://b/y,>\n", "a/x > b/y 1", ""},
		{"predicate between the IRIs", "http://a/x,skos:closeMatch,http://b/y\n", "a/x ? b/y 1", ""},
		{"columns in another order", "Score,Target IRI,Source,Source IRI\n95%,http://b/y,heart,http://a/x\n", "a/x = b/y 0.95", "no column holds relations"},
		{"brackets", "<http://a/x>\t<http://b/y>\n", "a/x = b/y 1", ""},
		{"spaces", "http://a/x > http://b/y\n", "a/x > b/y 1", ""},

		{"sameAs", "<http://a/x>\t<http://www.w3.org/2002/07/owl#sameAs>\t<http://b/y> .\n", "a/x = b/y 1", ""},
		{"foreign bridge", turtle + "<http://b/x> owl:equivalentClass <http://a/x> . <http://a/y> rdfs:subClassOf <http://b/y>, <http://a/x>, owl:Thing .", "b/x = a/x 1; b/y > a/y 1", ""},
		{"SSSOM JSON", `{"curie_map":{"a":"http://a/"},"mapping_set_id":"urn:s","mappings":[{"subject_id":"a:x","predicate_id":"skos:broadMatch","object_id":"a:y","confidence":0.5}]}`, "a/x < a/y 0.5", ""},
		{"SSSOM RDF", turtle + `@prefix s: <https://w3id.org/sssom/> . [] owl:annotatedSource <http://a/x> ; owl:annotatedProperty owl:sameAs ; owl:annotatedTarget <http://b/y> ;
			s:mapping_justification <https://w3id.org/semapv/vocab/LexicalMatching> ; s:predicate_modifier s:NegatedPredicate .`, "not a/x = b/y 1", ""},
		{"JSON", `{"format":"iliads-alignment","version":1,"later":true,"correspondences":[{"source":{"iri":"http://a/x"},"target":{"iri":"http://b/y"},"relation":"<"}]}`, "a/x < b/y 1", ""},
	}
}

func summary(a *alignment.Alignment) string {
	var pairs []string
	for i, list := range [][]alignment.Correspondence{a.Correspondences, a.Rejected} {
		for _, c := range list {
			pairs = append(pairs, fmt.Sprint([]string{"", "not "}[i], c.Source.IRI, " ", string(c.Relation), " ", c.Target.IRI, " ", c.Confidence))
		}
	}
	return strings.ReplaceAll(strings.Join(pairs, "; "), "http://", "")
}

func TestRead(t *testing.T) {
	for _, c := range accepted() {
		t.Run(c.name, func(t *testing.T) {
			warnings := ""
			a, err := alignment.Read(t.Context(), strings.NewReader(c.text), "t", alignment.ReadOptions{Warn: func(m string) { warnings += m }})
			require.NoError(t, err)
			assert.Equal(t, c.want, summary(a))
			assert.Contains(t, warnings, c.warning)
			assert.Equal(t, c.warning == "", warnings == "", warnings)
		})
	}
}

func TestReadRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "t: the file is empty",
		"Dear reader,\nhello\n":        "t:1: not an alignment",
		"<!DOCTYPE html><html></html>": "web page",
		rdfRoot + "<Alignment>\n<Cell>" + ends + "</Cell>":                                                 "t:2:",
		xml(`<Cell><entity1 rdf:resource="http://a/x"/></Cell>`):                                           "t:2: a Cell needs both",
		xml(`<Cell>` + ends + ends + `</Cell>`):                                                            "entity1 twice",
		xml(`<cell>` + ends + `</cell>`):                                                                   "outside a Cell",
		xml(`<Cell>` + ends + `<measure>NaN</measure></Cell>`):                                             `t:2: the measure "NaN"`,
		"source,target\nhttp://a/x,http://b/y\nhttp://a/z\n":                                               "t:3: the row has no object_id",
		"source,target\nheart,http://b/y\n":                                                                `t:2: "heart" is neither`,
		"heart,http://b/y\nhttp://a/x,http://b/y\n":                                                        "t:1: expected two IRIs",
		"subject_id\tobject_id\nMA:1\tNCI:2\n":                                                             `t:2: the prefix "MA"`,
		"source,target,relation\nhttp://a/x,http://b/y,#NAME?\n":                                           `t:2: "#NAME?" is not a relation`,
		curies + "subject_id\tobject_id\na:x\tb:y|b:z\n":                                                   "t:5: object_id holds several identifiers",
		"#curie_map:\n#  a: http://a/" + strings.Repeat("x", 2000) + "\nsubject_id\tobject_id\na:x\ta:y\n": "t:4: the prefix",
		`{"mapping_set_id": "x", "mappings": [1]}`:                                                         "mappings[0] is not an object",
		"source,target,score\nhttp://a/x,http://b/y,95\n":                                                  `t:2: the confidence "95"`,
		curies + "subject_id,object_id,predicate_modifier\na:x,b:y,no":                                     "t:5: predicate_modifier",
		turtle + "<http://a/x> rdfs:subClassOf <http://a/y> .":                                             "t: not an alignment: it is an ontology",
		`{"format":"iliads-alignment","version":2}`:                                                        "upgrade iliads",
		"{\"format\":\"iliads-alignment\",\n\"version\":1,":                                                "t:2:",
		`{"format":"iliads-alignment","version":1,"correspondences":[{"relation":"="}]}`:                   "correspondences[0]: an entity has no IRI",
	} {
		_, err := alignment.Read(t.Context(), strings.NewReader(text), "t", alignment.ReadOptions{})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestLoadFindsMetadataBesideTheTable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "set.sssom")
	require.NoError(t, os.WriteFile(path+".yml", []byte(strings.ReplaceAll(curies, "#", "")), 0o600))
	require.NoError(t, os.WriteFile(path+".tsv", []byte("subject_id\tobject_id\na:x\tb:y\n"), 0o600))
	a, err := alignment.Load(t.Context(), path+".tsv", alignment.ReadOptions{})
	require.NoError(t, err)
	assert.Equal(t, "a/x = b/y 1", summary(a))
}

// FuzzRead holds that whatever is read can be written, and read again as the same pairs.
func FuzzRead(f *testing.F) {
	for _, c := range accepted() {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		a, err := alignment.Read(t.Context(), strings.NewReader(text), "t", alignment.ReadOptions{})
		if err == nil {
			assert.Equal(t, summary(a), summary(roundTrip(t, a, alignment.FormatJSON)))
			written(t, a, alignment.FormatSSSOM)
			written(t, a, alignment.FormatCSV)
		}
	})
}
