package iliads_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
)

func TestWhatADecisionDoesToItsPair(t *testing.T) {
	const (
		curies  = "#curie_map:\n#  a: http://a.example/\n#  b: http://b.example/\n"
		header  = "subject_id,predicate_id,predicate_modifier,object_id,mapping_justification,reviewer_agreement\n"
		manual  = ",semapv:ManualMappingCuration,\n"
		machine = ",semapv:LexicalMatching,\n"
		// firstPage is how the first review page began its files.
		firstPage = "#mapping_set_id: file:///data/d.sssom.tsv\n#license: https://w3id.org/sssom/license/unspecified\n"
	)
	source, target := flatTerms(t, "a"), flatTerms(t, "b")
	for text, want := range map[string]string{
		header + "a:0,skos:exactMatch,,b:1" + manual:                                           "= left lung, confirmed",
		header + "a:0,skos:exactMatch,,b:1" + machine:                                          "= left lung",
		header + "a:0,skos:closeMatch,,b:0" + manual:                                           "? heart, confirmed",
		header + "a:0,skos:mappingRelation,,b:0" + manual:                                      "= heart",
		header + "a:0,skos:exactMatch,Not,b:0" + manual:                                        "",
		header + "a:0,skos:broadMatch,Not,b:0" + manual:                                        "= heart",
		firstPage + header + "a:0,skos:broadMatch,Not,b:0" + manual:                            "",
		header + "a:0,skos:exactMatch,,sssom:NoTermFound" + manual:                             "",
		header + "sssom:NoTermFound,skos:exactMatch,,b:0" + manual:                             "",
		header + "a:0,skos:broadMatch,,sssom:NoTermFound" + manual:                             "= heart",
		header + "a:0,skos:exactMatch,,b:0,semapv:LexicalMatching,-0.5\n":                      "",
		header + "a:0,skos:exactMatch,,b:0" + machine + "b:0,skos:exactMatch,Not,a:0" + manual: "",
		"source,target,Correct?\na:0,b:0,No\n":                                                 "",
		"source,target,wrong\na:0,b:0,x\n":                                                     "",
		"source,target,ok\na:0,b:1,\na:2,b:2,x\n":                                              "= heart",
		"source,target,ok\na:0,b:1,\na:2,b:2,no\n":                                             "= left lung, confirmed",
	} {
		result, err := iliads.Align(t.Context(), source, target, iliads.Options{Decisions: readMappings(t, curies+text)})
		require.NoError(t, err)
		got := ""
		for _, c := range result.Correspondences {
			if c.Source.Label == "heart" {
				got += string(c.Relation) + " " + c.Target.Label + map[bool]string{true: ", confirmed"}[c.Confirmed]
			}
		}
		assert.Equal(t, want, got, text)
	}
}

func TestAPersonsChangeToAnIDOutweighsTheIRIBesideIt(t *testing.T) {
	source, err := iliads.Read(t.Context(), strings.NewReader("id,term\n007,heart\n8,liver\n"), "t.csv", iliads.LoadOptions{})
	require.NoError(t, err)
	for id, want := range map[string]string{"007": "007", "7": "007", "8": "8"} { // a spreadsheet drops the zeros
		text := "source_id,target_id,source_iri\n" + id + ",http://b.example/0,file:///t.csv/007\n"
		a, err := alignment.Read(t.Context(), strings.NewReader(text), "m.csv", alignment.ReadOptions{Source: source})
		require.NoError(t, err)
		assert.Equal(t, "file:///t.csv/"+want, a.Correspondences[0].Source.IRI)
	}
}

// The first release put a schema's folder into its IRIs.
func TestStoredIRIsOfSchemasStillResolve(t *testing.T) {
	var schemas [2]*iliads.Ontology
	for i, folder := range []string{"v1", "v2"} {
		path := filepath.Join(t.TempDir(), folder, "shop.sql")
		require.NoError(t, os.Mkdir(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte("create table book (title text, isbn text);"), 0o600))
		var err error
		schemas[i], err = iliads.Load(t.Context(), path, iliads.LoadOptions{})
		require.NoError(t, err)
	}
	decisions := readMappings(t, "file:///gone/v1/shop.sql/book#title,file:///gone/v2/shop.sql/book#isbn\n")
	result, err := iliads.Align(t.Context(), schemas[0], schemas[1], iliads.Options{Decisions: decisions, Warn: func(m string) { t.Error(m) }})
	require.NoError(t, err)
	var pairs []string
	for _, c := range result.Correspondences {
		pairs = append(pairs, c.Source.IRI+" "+c.Target.IRI)
	}
	assert.Contains(t, pairs, "file:///v1/shop.sql/book#title file:///v2/shop.sql/book#isbn")
	assert.Contains(t, pairs, "file:///v1/shop.sql/book file:///v2/shop.sql/book")
}
