package sources

import (
	"context"
	"errors"
	"slices"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/embedding"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/meaning"
)

// meaningScorers returns the scorer of the model that the user asked for. It must come last,
// since it judges what the others leave open.
func (r *Set) meaningScorers(context.Context) (_ []evidence.Scorer, err error) {
	p := r.problem
	if r.settings.Profile != config.Auto {
		if p.Model != "" {
			return nil, errors.New("a model cannot be used with the profile " + r.settings.Profile + ", which is a published method")
		}
		return nil, nil
	}
	names := meaning.ReadNames(p)
	note := func(message string) { r.notes = append(r.notes, message) }
	session := &embedding.Session{Cache: embedding.CacheFolder(), Warn: note}
	switch p.Model {
	case "":
		if names.DifferInLanguage() {
			note("the inputs seem to be in different languages; --model auto matches names by their meaning")
		}
		return nil, nil
	case embedding.Auto:
		var advice string
		if session.Model, advice, err = embedding.Choose(names.English()); advice != "" {
			note(advice)
		}
	default:
		session.Model, err = embedding.Find(p.Model)
	}
	if err != nil {
		return nil, err
	}
	note("names were compared by meaning with the model " + session.Name)
	if p.Progress != nil {
		session.Progress = func(done int) { p.Progress("encoding", done) }
	}
	r.meaning = meaning.New(names, session, slices.Clone(r.scorers), r.schema.names)
	return []evidence.Scorer{r.meaning}, nil
}

// Nearest returns the likeliest partners of an entity, best first: by name and by meaning in turn.
func (r *Set) Nearest(s owl.Side, e owl.ID) (found []owl.ID) {
	byName := r.nearestByName(s, e)
	if r.meaning == nil {
		return byName
	}
	byMeaning := r.meaning.Nearest(s, e)
	for i := range max(len(byName), len(byMeaning)) {
		for _, list := range [][]owl.ID{byName, byMeaning} {
			if i < len(list) && !slices.Contains(found, list[i]) {
				found = append(found, list[i])
			}
		}
	}
	return found
}
