package names

import (
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/wordnet"
)

// voice is a set of flags for the direction in which a property's name runs.
type voice uint8

const (
	// active names say what the subject is or does: "owner of", "owns".
	active voice = 1 << iota
	// passive names say that of the object: "has owner", "owned by".
	passive
	// marked names end in the preposition that shows it.
	marked
)

// opposes reports whether one name is marked for a direction that the other does not show.
func (v voice) opposes(w voice) bool { return (v|w)&marked != 0 && v&w&^marked == 0 }

func voiceOf(words []*word) voice {
	first, last := words[0], words[len(words)-1]
	switch {
	case len(words) > 1 && last.role == of:
		return marked | active
	case len(words) > 1 && last.role == by:
		return marked | passive
	case slices.ContainsFunc(words, func(w *word) bool { return w.role == of || w.role == by }):
		return active | passive // "member of club", but also "date of birth"
	case first.text == "has":
		return passive
	case first.text == "is" && strings.HasSuffix(last.text, "ing"), last.entry.Is(wordnet.Verb) && !last.entry.Is(wordnet.Noun):
		return active
	case last.entry.Is(wordnet.Verb) && last.text != last.base:
		return 0 // "reviews" may be a verb or a plural
	}
	return passive
}
