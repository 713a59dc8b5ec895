package profile_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
	"github.com/iliads/iliads/similarity/internal/profile"
)

func table(t *testing.T, turtle string) *profile.Table {
	t.Helper()
	o := recordtest.Ontology(t, "a", turtle)
	tables, err := profile.BuildPair(t.Context(), [2]*owl.Ontology{o, o})
	require.NoError(t, err)
	return tables[owl.Left]
}

// record spells out an individual's items as "field=value×count".
func record(table *profile.Table, name string) (items []string) {
	for _, it := range table.Record(table.Lookup("http://a.example/" + name)[0]) {
		items = append(items, fmt.Sprintf("%s=%s×%d", table.Describe(it.Field), table.Value(it).Text, it.Count))
	}
	return items
}

func TestPartsAreFoldedIntoTheirOwner(t *testing.T) {
	got := table(t, `
		:p1 a :Person; :age ""; :home :h1; :likes :Tea . :h1 :street "High St"; :in [ :town "Ely" ] .
		:p2 a :Guest; :home [ :in [ :town "Ely" ] ]; :likes :Tea .`)
	assert.ElementsMatch(t, []string{"type=person×1", "home=×1", "home/street=high st×1", "home/in/town=ely×2", "likes=tea×2"}, record(got, "p1"))
	assert.True(t, got.IsPart(got.Lookup("http://a.example/h1")[0]))
	assert.False(t, got.IsPart(got.Lookup("http://a.example/p1")[0]))
}

func TestTheNextRecordOfAChainIsNoPart(t *testing.T) {
	got := table(t, `:r1 a :Stop; :next :r2 . :r2 a :Stop; :next :r3 . :r3 a :Stop; :at "Ely" .`)
	assert.False(t, got.IsPart(got.Lookup("http://a.example/r2")[0]))
}

func TestOnlyWordsMakeALocalNameAName(t *testing.T) {
	names := map[string][]string{
		"Red_Square": {"name=red square×1"}, "Expo_2000": {"name=expo 2000×1"},
		"Mercury_(planet)": {"name=mercury planet×1", "name=mercury×1"},
		"item_1":           nil, "item_2": nil, "Person630": nil, "Q42": nil, "1234": nil, "deadbeefcafe": nil,
		"55f4322b-d43c-450a-93ca-552dd76ea243": nil, "1#this": nil, "2#this": nil, "3#this": nil,
	}
	turtle := ""
	for name := range names {
		turtle += "<http://a.example/" + name + "> a owl:NamedIndividual .\n"
	}
	got := table(t, turtle)
	for name, want := range names {
		assert.ElementsMatch(t, want, record(got, name), name)
	}
}

func TestRowNumbersAreRecognised(t *testing.T) {
	got := table(t, `:a1 :row 1; :code 5512 . :a2 :row 2; :code 90417 . :a3 :row 3; :code 133 .`)
	for f, field := range got.Fields {
		assert.Equal(t, got.Describe(profile.FieldID(f)) == "row", field.Serial)
	}
}
