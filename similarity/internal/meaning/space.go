package meaning

import (
	"context"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity/internal/names"
)

// commonWords stand for text in general. Their mean is what the vectors of any input share,
// as far as a few names can tell.
var commonWords = strings.Fields(`animal answer bridge city colour disease evening family food game house idea
	journey law machine market metal music number person plant price river school sleep tool war weather`)

// point is the entities of one side and group that have the same texts.
type point struct {
	texts    []string
	entities []owl.ID
	// names has a vector for each text, and vector is their mean, the first counted twice.
	names  []vector
	vector vector
	// across is the nearest points of the other side, and own the nearest of this side but itself.
	across neighbours
	own    float64
	// words is those of the first text, sorted, and unread the share that the other side never uses.
	words  []string
	unread float64
	// content is those of them that carry meaning. Individuals have none.
	content []word
}

type word struct {
	stem   string
	vector vector
}

// contentWords returns the distinct words of a point's first text that carry meaning.
func (p *point) contentWords() []string {
	return slices.DeleteFunc(slices.Clone(p.words), func(w string) bool { return !names.IsContent(w) })
}

func newPoint(texts []string) *point {
	return &point{texts: texts, words: slices.Compact(slices.Sorted(slices.Values(text.Tokens(texts[0]))))}
}

// giveWords sets the content of some points.
func giveWords(points []*point, centred func(text string) vector) {
	known := map[string]word{}
	for _, p := range points {
		for _, w := range p.contentWords() {
			if _, ok := known[w]; !ok {
				known[w] = word{text.Stem(w), centred(w)}
			}
			p.content = append(p.content, known[w])
		}
	}
}

// space is the points of one group on both sides, in the order of their texts.
type space [2][]*point

// centre gives the points their vectors, less the mean of their side. What all names of an input
// share, such as its language or its subject, says nothing about which of them belong together.
func centre(points []*point, encoded map[string]vector) (centred func(text string) vector) {
	mean := newSum(len(encoded[commonWords[0]]))
	share := 1 / float32(len(points)+len(commonWords))
	for _, word := range commonWords {
		mean.add(encoded[word], -share)
	}
	for _, p := range points {
		mean.add(encoded[p.texts[0]], -share)
	}
	scratch := slices.Clone(mean)
	centred = func(text string) vector {
		copy(scratch, mean)
		scratch.add(encoded[text], 1)
		return scratch.direction()
	}
	for _, p := range points {
		for _, text := range p.texts {
			p.names = append(p.names, centred(text))
		}
		if p.vector = p.names[0]; len(p.names) > 1 {
			clear(scratch)
			scratch.add(p.names[0], 1)
			for _, v := range p.names {
				scratch.add(v, 1)
			}
			p.vector = scratch.direction()
		}
	}
	return centred
}

// findNeighbours searches each side from the other and, with within, from itself.
func (s space) findNeighbours(ctx context.Context, within bool) error {
	var vectors [2][]vector
	for side, points := range s {
		for _, p := range points {
			vectors[side] = append(vectors[side], p.vector)
		}
	}
	for side := range s {
		x, err := newIndex(ctx, vectors[side])
		if err != nil {
			return err
		}
		found, err := x.search(ctx, vectors[1-side], neighbourCount)
		if err != nil {
			return err
		}
		for i, p := range s[1-side] {
			p.across = found[i]
		}
		if !within {
			continue
		}
		if found, err = x.search(ctx, vectors[side], 2); err != nil {
			return err
		}
		for i, p := range s[side] {
			p.own = max(0, float64(found[i][1].cosine))
		}
	}
	return nil
}

// compareVocabularies sets how many of each point's words are unknown to the other side.
func (s space) compareVocabularies() {
	used := [2]map[string]bool{{}, {}}
	for side, points := range s {
		for _, p := range points {
			for _, word := range p.words {
				used[side][word] = true
			}
		}
	}
	for side, points := range s {
		for _, p := range points {
			for _, word := range p.words {
				if !used[1-side][word] {
					p.unread += 1 / float64(len(p.words))
				}
			}
		}
	}
}

// summary is what a run shows of the model on one group.
type summary struct {
	// trust is the chance that the model understands a pair's names: about the share of the known
	// pairs with different names that it finds too. It is low where names are codes or noise.
	trust float64
	// overlap is the share of the smaller side that is settled, or has a clear partner in meaning.
	overlap float64
	// unread is the mean of the points' own.
	unread float64
}

// summarize judges by the known pairs that were encoded, and counts those that were not. Each
// estimate starts from a few imagined pairs, so that little data changes it little.
func summarize(s space, known [][2]*point, unsampled float64) (run summary) {
	const (
		imagined, usualOverlap = 4, 0.25
		clearCosine            = 0.6
		// Below lowOverlap, either the model does not understand the names or little matches.
		lowOverlap = 0.1
		// Some names are beyond any model.
		fullTrust = 0.9
	)
	partnered := imagined*usualOverlap + unsampled
	for i, p := range s[owl.Left] {
		n := p.across[0]
		partnered += flag(n.cosine >= clearCosine && int(s[owl.Right][n.index].across[0].index) == i)
	}
	run.overlap = partnered / (float64(min(len(s[owl.Left]), len(s[owl.Right]))) + unsampled + imagined)

	pairs, found := float64(imagined), imagined*min(1, run.overlap/lowOverlap)
	for _, p := range known {
		if !sharesText(p[0], p[1]) {
			pairs++
			found += flag(cosine(p[0].vector, p[1].vector) >= float64(min(p[0].across[proposed-1].cosine, p[1].across[proposed-1].cosine)))
		}
	}
	run.trust = fullTrust * found / pairs

	for _, p := range slices.Concat(s[:]...) {
		run.unread += p.unread / float64(len(s[owl.Left])+len(s[owl.Right]))
	}
	return run
}

func sharesText(a, b *point) bool {
	return slices.ContainsFunc(a.texts, func(t string) bool { return slices.Contains(b.texts, t) })
}

func flag(b bool) float64 {
	if b {
		return 1
	}
	return 0
}
