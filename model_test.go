package iliads_test

import (
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/embedding"
	"github.com/iliads/iliads/internal/nearmiss"
	"github.com/iliads/iliads/internal/testenv"
)

var (
	inEnglish = classesCalled("hospital@en", "airport@en", "library@en", "teacher@en", "river@en", "railway station@en", "volcano@en", "room 12@en")
	inRussian = classesCalled("больница@ru", "аэропорт@ru", "библиотека@ru", "учитель@ru", "река@ru", "железнодорожная станция@ru", "сыр@ru", "комната 13@ru")
)

func equivalencesWith(model string) iliads.Options {
	return iliads.Options{Model: model, Relations: []string{"equivalence"}}
}

func TestAModelMatchesAcrossScripts(t *testing.T) {
	testenv.Model(t, embedding.Multilingual)
	assert.ElementsMatch(t, []string{
		"hospital = больница", "airport = аэропорт", "library = библиотека", "teacher = учитель", "river = река", "railway station = железнодорожная станция",
	}, pairsOf(t, inEnglish, inRussian, equivalencesWith("auto")))
}

func TestAModelFindsAParaphraseButNoLookalike(t *testing.T) {
	var others []string
	for _, size := range []string{"small", "large", "ancient", "modern", "northern", "royal", "public", "hidden", "famous", "floating"} {
		for _, thing := range []string{"bicycle", "garden", "volcano", "violin", "bridge", "glacier", "tower", "harbour", "engine", "island"} {
			others = append(others, size+" "+thing)
		}
	}
	source := classesCalled(append([]string{"shops that sell second-hand books", "chlorazine pump"}, others...)...)
	target := classesCalled(append([]string{"used book retail stores", "chlorazole pump"}, others...)...)
	const paraphrase = "shops that sell second-hand books = used book retail stores"
	found := pairsOf(t, source, target, equivalencesWith(testenv.Model(t, embedding.English)))
	assert.Contains(t, found, paraphrase)
	assert.Len(t, found, len(others)+1)
	assert.NotContains(t, pairsOf(t, source, target, equivalencesWith("")), paraphrase)
}

func TestAModelOnDiskIsOnlySuggested(t *testing.T) {
	testenv.Model(t, embedding.Multilingual)
	result, err := iliads.Align(t.Context(), ontologyOf(t, "source", inEnglish), ontologyOf(t, "target", inRussian), iliads.Options{})
	require.NoError(t, err)
	assert.Empty(t, result.Correspondences)
	assert.Contains(t, result.Notes, "the inputs seem to be in different languages; --model auto matches names by their meaning")
}

func TestAModelGivesTheSameOnAnyCoresAndFromItsCache(t *testing.T) {
	opts := equivalencesWith(testenv.Model(t, embedding.Multilingual))
	cold := alignTurtle(t, inEnglish, inRussian, opts)
	require.NotEmpty(t, cold)
	assert.True(t, slices.ContainsFunc(cold[0].Evidence, func(e alignment.Evidence) bool { return e.Source == "meaning" && e.Weight > 0 }))
	assert.Equal(t, cold, alignTurtle(t, inEnglish, inRussian, opts))
	t.Setenv("ILIADS_CACHE", "off")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	assert.Equal(t, cold, alignTurtle(t, inEnglish, inRussian, opts))
}

func TestAModelTakesNoMoreNearMisses(t *testing.T) {
	opts, made, taken := equivalencesWith(testenv.Model(t, embedding.English)), 0, 0
	for seed := range uint64(20) {
		p := nearmiss.Generate(2000 + seed)
		made += len(p.Misses)
		for _, c := range alignTurtle(t, p.Source, p.Target, opts) {
			if !slices.Contains(p.Right, [2]string{c.Source.IRI, c.Target.IRI}) {
				taken++
			}
		}
	}
	assert.Less(t, 100*taken, made)
	assert.Empty(t, pairsOf(t, classesCalled("zinc quota")+`:C0 skos:altLabel "ZQ" .`, classesCalled("zebra quarantine")+`:C0 skos:altLabel "ZQ" .`, opts),
		"the only other name is nearest by chance")
}
