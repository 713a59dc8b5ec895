package wordnet_test

import (
	"iter"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/wordnet"
)

func texts(words iter.Seq[wordnet.Word]) (found []string) {
	for w := range words {
		found = append(found, w.Text())
	}
	return found
}

func TestMorphology(t *testing.T) {
	for form, base := range map[string]string{"vertebrae": "vertebra", "boxes": "box", "arteries": "artery", "mice": "mouse", "writes": "", "glass": "", "left": ""} {
		assert.Equal(t, base, wordnet.Base(form, wordnet.Noun).Text(), form)
	}
	for form, base := range map[string]string{"written": "write", "reviewing": "review", "invited": "invite"} {
		assert.Equal(t, base, wordnet.Base(form, wordnet.Verb).Text(), form)
	}
	assert.Zero(t, wordnet.Find("qzxwv"))
	assert.False(t, wordnet.Find("qzxwv").Is(wordnet.Noun))
}

func TestSynonymyFollowsSenseOrder(t *testing.T) {
	synonymy := func(a, b string) float64 { return wordnet.Synonymy(wordnet.Find(a), wordnet.Find(b)) }
	assert.Equal(t, 1.0, synonymy("car", "automobile"))
	assert.Equal(t, 1.0, synonymy("oviduct", "fallopian tube"))
	assert.Positive(t, synonymy("car", "gondola"))
	assert.Less(t, synonymy("car", "gondola"), synonymy("car", "railcar"))
	assert.Zero(t, synonymy("car", "bicycle"))
}

func TestRelations(t *testing.T) {
	assert.Contains(t, texts(wordnet.Find("renal").Relatives()), "kidney")
	assert.Contains(t, texts(wordnet.Find("kidney").Relatives()), "renal")
	assert.Contains(t, texts(wordnet.Find("left").Antonyms()), "right")
	assert.Contains(t, texts(wordnet.Find("excursion").Broader()), "journey")
}
