package iliads_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
	"github.com/iliads/iliads/internal/syntax/turtle"
	"github.com/iliads/iliads/internal/testenv"
)

// linker is Align or Link with fixed options.
type linker func(ctx context.Context, source, target *iliads.Ontology) (*iliads.Result, error)

func byAlign(ctx context.Context, source, target *iliads.Ontology) (*iliads.Result, error) {
	return iliads.Align(ctx, source, target, iliads.Options{OmitEvidence: true})
}

func byLink(seed uint64) linker {
	return func(ctx context.Context, source, target *iliads.Ontology) (*iliads.Result, error) {
		result, err := iliads.Link(ctx, source, target, iliads.LinkOptions{Seed: seed, OmitEvidence: true})
		if err != nil {
			return nil, err
		}
		return &result.Result, nil
	}
}

func (l linker) onFiles(ctx context.Context, c eval.Case) (eval.Found, error) {
	source, target, err := iliads.LoadPair(ctx, c.Source, c.Target, iliads.LoadOptions{})
	if err != nil {
		return eval.Found{}, err
	}
	result, err := l(ctx, source, target)
	if err != nil {
		return eval.Found{}, err
	}
	return eval.Found{Alignment: &result.Alignment}, nil
}

// onHashes links copies of the files in which the individuals' IRIs are hashes.
func (l linker) onHashes(ctx context.Context, c eval.Case) (eval.Found, error) {
	var sides [2]*iliads.Ontology
	original := map[string]string{}
	for s, path := range []string{c.Source, c.Target} {
		o, err := load.Ontology(ctx, path, load.Options{})
		if err != nil {
			return eval.Found{}, err
		}
		var triples bytes.Buffer
		if err := turtle.WriteNTriples(&triples, o.Graph()); err != nil {
			return eval.Found{}, err
		}
		var replacements []string
		for e := range o.All(owl.Individual) {
			hash := fmt.Sprintf("urn:x:%x", sha256.Sum256([]byte(o.IRI(e))))
			original[hash], replacements = o.IRI(e), append(replacements, "<"+o.IRI(e)+">", "<"+hash+">")
		}
		hashed := strings.NewReplacer(replacements...).Replace(triples.String())
		if sides[s], err = iliads.Read(ctx, strings.NewReader(hashed), path, iliads.LoadOptions{}); err != nil {
			return eval.Found{}, err
		}
	}
	result, err := l(ctx, sides[0], sides[1])
	if err != nil {
		return eval.Found{}, err
	}
	for i, cell := range result.Correspondences {
		if cell.Source.Kind == alignment.Individual {
			result.Correspondences[i].Source.IRI, result.Correspondences[i].Target.IRI = original[cell.Source.IRI], original[cell.Target.IRI]
		}
	}
	return eval.Found{Alignment: &result.Alignment}, nil
}

func recordTrack(t testing.TB, name string) *eval.Suite {
	t.Helper()
	suite, err := eval.LoadSuite(testenv.Shared(t, "tracks", name))
	require.NoError(t, err)
	return suite
}

// f1s returns the F1 of each case, and under "" that of the track.
func f1s(t *testing.T, track string, align eval.Aligner) map[string]float64 {
	t.Helper()
	report, err := recordTrack(t, track).Run(t.Context(), align)
	require.NoError(t, err)
	scores := map[string]float64{"": report.Micro.F1}
	for _, c := range report.Cases {
		require.Empty(t, c.Error)
		scores[c.Name] = c.F1
	}
	return scores
}

func TestAlignLinksPersonsAndRestaurantsWhateverTheirIRIs(t *testing.T) {
	scores := f1s(t, "pr2010", linker(byAlign).onFiles)
	assert.GreaterOrEqual(t, scores[""], 0.97)
	assert.Equal(t, scores, f1s(t, "pr2010", linker(byAlign).onHashes))
}

func TestAlignLinksAlteredRecords(t *testing.T) {
	scores := f1s(t, "im2016", linker(byAlign).onFiles)
	assert.GreaterOrEqual(t, scores["SPIMBENCH_small"], 0.92)
	assert.GreaterOrEqual(t, scores[""], 0.75)
}

func TestLinkReachesThePaperWhateverTheIRIs(t *testing.T) {
	const seeds = 5
	mean := map[string]float64{}
	for seed := range uint64(seeds) {
		scores := f1s(t, "pr2010", byLink(seed).onFiles)
		if seed == 0 {
			assert.Equal(t, scores, f1s(t, "pr2010", byLink(seed).onHashes))
		}
		for name, f1 := range scores {
			mean[name] += f1 / seeds
		}
	}
	t.Log("mean F1:", mean)
	for name, published := range map[string]float64{"person1": 1, "person2": 0.99, "restaurants": 0.98} {
		assert.GreaterOrEqual(t, math.Round(mean[name]*100)/100, published, name)
	}
}

func BenchmarkRecords(b *testing.B) {
	for _, c := range recordTrack(b, "pr2010").Cases {
		for i, l := range []linker{byAlign, byLink(0)} {
			b.Run(filepath.Join([]string{"align", "link"}[i], c.Name), func(b *testing.B) {
				for b.Loop() {
					_, err := l.onFiles(b.Context(), c)
					require.NoError(b, err)
				}
			})
		}
	}
}

func readPeople(t *testing.T, people recordtest.People) (source, target *iliads.Ontology) {
	t.Helper()
	left, right := people.Turtle()
	source, err := iliads.Read(t.Context(), bytes.NewReader(left), "source.ttl", iliads.LoadOptions{})
	require.NoError(t, err)
	target, err = iliads.Read(t.Context(), bytes.NewReader(right), "target.ttl", iliads.LoadOptions{})
	require.NoError(t, err)
	return source, target
}

func link(t *testing.T, source, target *iliads.Ontology, opts iliads.LinkOptions) *iliads.LinkResult {
	t.Helper()
	result, err := iliads.Link(t.Context(), source, target, opts)
	require.NoError(t, err)
	return result
}

func TestLinkInventsNoOverlap(t *testing.T) {
	for _, people := range []recordtest.People{{Size: 500}, {Size: 500, Towns: 1}, {Size: 300, Towns: 600}, {Size: 500, Common: 25}} {
		source, target := readPeople(t, people)
		result := link(t, source, target, iliads.LinkOptions{})
		right, wrong := recordtest.Count(result.Correspondences)
		assert.GreaterOrEqual(t, right, people.Common*9/10, "%+v", people)
		assert.LessOrEqual(t, wrong, 1, "%+v", people)
		if result.Rule == nil {
			assert.Contains(t, result.Notes[0], "no rule was learned")
		}
	}
}

func TestLinkFindsTheSideOfTheDuplicates(t *testing.T) {
	source, target := readPeople(t, recordtest.People{Size: 80, Common: 40, Copies: 3})
	forward, backward := link(t, source, target, iliads.LinkOptions{}), link(t, target, source, iliads.LinkOptions{})
	assert.Contains(t, forward.Rule.String(), "The target holds duplicates")
	assert.Contains(t, backward.Rule.String(), "The source holds duplicates")
	for _, result := range []*iliads.LinkResult{forward, backward} {
		right, wrong := recordtest.Count(result.Correspondences)
		assert.GreaterOrEqual(t, right, 155)
		assert.Zero(t, wrong)
	}
}

func TestASeedAndASavedRuleRepeatTheLinks(t *testing.T) {
	source, target := readPeople(t, recordtest.People{Size: 80, Common: 60})
	learned := link(t, source, target, iliads.LinkOptions{Seed: 7})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	assert.Equal(t, learned, link(t, source, target, iliads.LinkOptions{Seed: 7}))

	text, err := learned.Rule.MarshalText()
	require.NoError(t, err)
	rule, err := iliads.ParseRule(text, "rule.yaml")
	require.NoError(t, err)
	assert.Equal(t, learned.Result, link(t, source, target, iliads.LinkOptions{Rule: rule}).Result)
}

func TestLinkHonoursItsContext(t *testing.T) {
	source, target := readPeople(t, recordtest.People{Size: 80, Common: 60})
	for _, last := range []string{"indexing", "learning", "linking"} {
		ctx, cancel := context.WithCancel(t.Context())
		result, err := iliads.Link(ctx, source, target, iliads.LinkOptions{Progress: func(phase string, _ int) {
			if phase == last {
				cancel()
			}
		}})
		cancel()
		require.ErrorIs(t, err, context.Canceled, last)
		assert.True(t, result.Partial, last)
	}
}

func TestAnEmptyRuleIsRefused(t *testing.T) {
	source, target := readPeople(t, recordtest.People{Size: 3})
	_, err := iliads.Link(t.Context(), source, target, iliads.LinkOptions{Rule: &iliads.Rule{}})
	assert.ErrorContains(t, err, "this one has 0")
}

func TestAnInputIsNotImportedIntoTheOther(t *testing.T) {
	const owlNS = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
	folder := t.TempDir()
	source, target := filepath.Join(folder, "source.ttl"), filepath.Join(folder, "target.ttl")
	require.NoError(t, os.WriteFile(source, []byte(owlNS+"<urn:source> a owl:Ontology . <urn:a> a owl:Class ."), 0o600))
	require.NoError(t, os.WriteFile(target, []byte(owlNS+"<urn:target> a owl:Ontology; owl:imports <urn:source> ."), 0o600))

	alone, err := iliads.Load(t.Context(), target, iliads.LoadOptions{})
	require.NoError(t, err)
	assert.Equal(t, alignment.Class, alone.Kind("urn:a"))
	_, paired, err := iliads.LoadPair(t.Context(), source, target, iliads.LoadOptions{})
	require.NoError(t, err)
	assert.Empty(t, paired.Kind("urn:a"))
}

func TestOneToOneLeavesEachRecordOnePartner(t *testing.T) {
	source, target := readPeople(t, recordtest.People{Size: 80, Common: 40, Copies: 3})
	aligned, err := iliads.Align(t.Context(), source, target, iliads.Options{OneToOne: true})
	require.NoError(t, err)
	for _, result := range []*iliads.Result{aligned, &link(t, source, target, iliads.LinkOptions{OneToOne: true}).Result} {
		partners := map[string]int{}
		for _, c := range result.Correspondences {
			if c.Source.Kind == alignment.Individual {
				partners[c.Source.IRI]++
				assert.Equal(t, 1, partners[c.Source.IRI], c.Source.IRI)
			}
		}
		assert.NotEmpty(t, partners)
	}
	right, _ := recordtest.Count(aligned.Correspondences)
	assert.Equal(t, 40, right)
}

func TestLinkLearnsARuleForFreeText(t *testing.T) {
	assert.GreaterOrEqual(t, f1s(t, "abt-buy", byLink(0).onFiles)[""], 0.85)
}
