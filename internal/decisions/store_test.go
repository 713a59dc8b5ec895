package decisions_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/testenv"
)

func decision(source, target string, v decisions.Verdict) decisions.Decision {
	return decisions.Decision{
		Source: alignment.Entity{IRI: "http://a.example/" + source}, Target: alignment.Entity{IRI: "http://b.example/" + target}, Verdict: v,
	}
}

// open returns a store on a new file with the given content.
func open(t *testing.T, content string) *decisions.Store {
	t.Helper()
	path := filepath.Join(t.TempDir(), "decisions.sssom.tsv")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	store, err := decisions.Open(t.Context(), path)
	require.NoError(t, err)
	return store
}

func save(t *testing.T, store *decisions.Store, list ...decisions.Decision) error {
	_, err := store.Update(t.Context(), func(*decisions.Saved) ([]decisions.Decision, error) { return list, nil })
	return err
}

func text(t *testing.T, store *decisions.Store) string {
	t.Helper()
	content, err := os.ReadFile(store.Path())
	require.NoError(t, err)
	return string(content)
}

// onDisk reads the file as align does.
func onDisk(t *testing.T, store *decisions.Store) map[string]decisions.Verdict {
	t.Helper()
	saved, err := alignment.Load(t.Context(), store.Path(), alignment.ReadOptions{})
	require.NoError(t, err)
	verdicts := map[string]decisions.Verdict{}
	for _, c := range saved.Correspondences {
		verdicts[c.Source.IRI] = decisions.Verdict(c.Relation)
	}
	for _, c := range saved.Rejected {
		verdicts[c.Source.IRI] = decisions.Rejected
	}
	return verdicts
}

const annotated = `#curie_map:
#  a: http://a.example/
#  b: http://b.example/
# Agreed at the spring meeting.
subject_id	predicate_id	object_id	reviewer note
a:x	owl:equivalentClass	b:x	checked twice
# The next one is written from the other side.
b:y	skos:broadMatch	a:y	unsure
a:gone	skos:exactMatch	b:gone	from the old release
`

func TestAPersonsColumnsAndCommentsSurvive(t *testing.T) {
	store := open(t, annotated)
	require.NoError(t, save(t, store, decision("x", "x", decisions.Rejected), decision("y", "y", "<"), decision("z", "z", "=")))
	assert.Equal(t, `#curie_map:
#  a: http://a.example/
#  b: http://b.example/
# Agreed at the spring meeting.
subject_id	predicate_id	object_id	reviewer note	predicate_modifier	mapping_justification
a:x	owl:equivalentClass	b:x	checked twice	Not	
# The next one is written from the other side.
b:y	skos:narrowMatch	a:y	unsure		
a:gone	skos:exactMatch	b:gone	from the old release		
a:z	skos:exactMatch	b:z			semapv:ManualMappingCuration
`, text(t, store))
}

func TestAWithdrawnRowComesBackWithItsNotes(t *testing.T) {
	store := open(t, annotated)
	require.NoError(t, save(t, store, decision("x", "x", decisions.Undecided)))
	assert.NotContains(t, text(t, store), "a:x")
	require.NoError(t, save(t, store, decision("x", "x", "=")))
	assert.Contains(t, text(t, store), "a:x\towl:equivalentClass\tb:x\tchecked twice\n")
}

func TestASpreadsheetsFileIsRead(t *testing.T) {
	store := open(t, "\uFEFFSource;Target\r\nhttp://a.example/x;http://b.example/x\r\n")
	require.NoError(t, save(t, store, decision("y", "y", decisions.Rejected)))
	assert.Equal(t, map[string]decisions.Verdict{"http://a.example/x": "=", "http://a.example/y": "not"}, onDisk(t, store))
}

func TestADamagedFileIsNeverOverwritten(t *testing.T) {
	store := open(t, annotated)
	damaged := annotated + "c:x\tskos:exactMatch\tb:x\n"
	require.NoError(t, os.WriteFile(store.Path(), []byte(damaged), 0o600))
	require.ErrorContains(t, save(t, store, decision("z", "z", "=")), `decisions.sssom.tsv:10: the prefix "c"`)
	_, err := decisions.Open(t.Context(), store.Path())
	require.Error(t, err)
	assert.Equal(t, damaged, text(t, store))
}

func TestADeletedFileIsRestored(t *testing.T) {
	store := open(t, annotated)
	require.NoError(t, os.Remove(store.Path()))
	require.NoError(t, save(t, store, decision("z", "z", "=")))
	assert.Len(t, onDisk(t, store), 4)
}

func TestARefusedPlanChangesNothing(t *testing.T) {
	store, refusal := open(t, annotated), errors.New("no")
	_, err := store.Update(t.Context(), func(*decisions.Saved) ([]decisions.Decision, error) {
		return []decisions.Decision{decision("z", "z", "=")}, refusal
	})
	require.ErrorIs(t, err, refusal)
	assert.Equal(t, annotated, text(t, store))
}

func TestWhatCannotBeKeptIsRefusedAtOnce(t *testing.T) {
	folder := t.TempDir()
	for _, path := range []string{folder, "-", filepath.Join(folder, "missing", "decisions.tsv")} {
		_, err := decisions.Open(t.Context(), path)
		assert.ErrorContains(t, err, path)
	}
}

func TestStoresOnOneFileLoseNothing(t *testing.T) {
	const writers, each = 4, 10
	first := open(t, "")
	link := filepath.Join(t.TempDir(), "link.tsv")
	require.NoError(t, os.Symlink(first.Path(), link))
	var writing sync.WaitGroup
	for w := range writers {
		store, err := decisions.Open(t.Context(), []string{first.Path(), link}[w%2])
		require.NoError(t, err)
		writing.Go(func() {
			for i := range each {
				assert.NoError(t, save(t, store, decision(fmt.Sprint(w, "-", i), "x", "=")))
			}
		})
	}
	writing.Wait()
	assert.Len(t, onDisk(t, first), writers*each)
}

func TestTheFileHoldsTheLastVerdictOfEachPair(t *testing.T) {
	store, want := open(t, ""), map[string]decisions.Verdict{}
	testenv.Property(t, func(r *rapid.T) {
		name := rapid.SampledFrom([]string{"x", "y#z", "a%20b", "é/", "q?a=b:c"}).Draw(r, "name")
		d := decision(name, name, rapid.SampledFrom([]decisions.Verdict{"=", "<", ">", "not", ""}).Draw(r, "verdict"))
		d.Source.Label = rapid.OneOf(rapid.String(), rapid.StringMatching(`[#="\t\r\n,;]{1,4}`)).Draw(r, "label")
		require.NoError(r, save(t, store, d))
		if want[d.Source.IRI] = d.Verdict; d.Verdict == decisions.Undecided {
			delete(want, d.Source.IRI)
		}
		require.Equal(r, want, onDisk(t, store))
	})
}
