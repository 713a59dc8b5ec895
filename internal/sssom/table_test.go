package sssom

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const annotated = `# curie_map:
#   a: http://a.example/
# ask about these two
#   b: "http://b.example/#"
# license: http://l.example/
subject_id	note	predicate_id	object_id
# doubtful
a:1	mine	skos:exactMatch	b:1
a:2	"two
lines"	skos:broadMatch	b:2
# the end
`

func parsed(t *testing.T, text string) *Table {
	t.Helper()
	table, err := Parse([]byte(text), Options{Name: "t.tsv"})
	require.NoError(t, err)
	return table
}

func textOf(t *testing.T, table *Table) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, table.Write(&out))
	return out.String()
}

func TestRewriteChangesNothing(t *testing.T) {
	assert.Equal(t, annotated, textOf(t, parsed(t, annotated)))
}

func TestEditsKeepCommentsAndColumns(t *testing.T) {
	table := parsed(t, annotated)
	table.Delete(0)
	row := table.Append()
	table.Set(row, SubjectID, table.Contract("http://a.example/3"))
	table.Set(row, ObjectID, table.Contract("http://other.example/a#3"))
	table.Set(row, PredicateModifier, Not)
	assert.Equal(t, `# curie_map:
#   a_2: http://other.example/a#
#   a: http://a.example/
# ask about these two
#   b: "http://b.example/#"
# license: http://l.example/
subject_id	note	predicate_id	object_id	predicate_modifier
# doubtful
a:2	"two
lines"	skos:broadMatch	b:2	
# the end
a:3			a_2:3	Not
`, textOf(t, table))
}

func TestNewPrefixesJoinAnyMetadata(t *testing.T) {
	for _, metadata := range []string{
		"#curie_map: {a: 'http://a.example/'}\n",
		"# curie_map: {\n#   a: 'http://a.example/'\n# }\n# comment: x\n",
		"# curie_map:\n#     a: http://a.example/ # ours\n",
	} {
		table := parsed(t, metadata+"subject_id\tobject_id\na:1\ta:2\n")
		table.Set(0, ObjectID, table.Contract("http://purl.obolibrary.org/obo/GO_1"))
		again := parsed(t, textOf(t, table))
		m, err := again.Mapping(0)
		require.NoError(t, err, metadata)
		assert.Equal(t, Mapping{Subject: "http://a.example/1", Object: "http://purl.obolibrary.org/obo/GO_1", Relation: "=", Confidence: 1}, m)
		assert.Equal(t, "GO:1", again.Get(0, ObjectID))
	}
}

func FuzzRewrite(f *testing.F) {
	f.Add(annotated)
	f.Add("Pairs\nleft;right\nhttp://a/1;http://b/1;<;0,5\n")
	f.Add("#curie_map: {a: 'http://a/'}\na:1,a:2\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, err := Parse([]byte(text), Options{Name: "t.tsv"})
		if err != nil {
			return
		}
		var before []Mapping
		for row := range table.Len() {
			m, err := table.Mapping(row)
			if err != nil {
				return
			}
			before = append(before, m)
		}
		again := parsed(t, textOf(t, table))
		require.Equal(t, len(before), again.Len())
		for row, want := range before {
			got, err := again.Mapping(row)
			require.NoError(t, err)
			assert.Equal(t, want, got)
		}
	})
}
