package records_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/recordtest"
)

// seeds is how many catalogues each property is tried on.
const seeds = 16

// row is a record's values by field.
type row map[string]string

// catalogue is two shops' lists of products. Rows with one index below common are one product.
type catalogue struct {
	random *rand.Rand
	sides  [2][]row
	common int
	// more holds further statements for each side.
	more [2]string
}

func (c *catalogue) word() string {
	const consonants, vowels = "bcdfghklmnprstvz", "aeiou"
	var letters []byte
	for range 2 + c.random.IntN(3) {
		letters = append(letters, consonants[c.random.IntN(len(consonants))], vowels[c.random.IntN(len(vowels))])
	}
	return string(letters)
}

func (c *catalogue) words(n int) (words []string) {
	for range n {
		words = append(words, c.word())
	}
	return words
}

// newCatalogue has the second shop reorder a title, punctuate its code and add a word.
func newCatalogue(seed uint64, size, common int) *catalogue {
	c := &catalogue{random: rand.New(rand.NewPCG(seed, 0)), common: common}
	makers, kinds, adjectives := c.words(size/8), c.words(size/6), c.words(size/4)
	pick := func(words []string) string { return words[c.random.IntN(len(words))] }
	product := func() [2]row {
		maker, kind, adjective, line := pick(makers), pick(kinds), pick(adjectives), c.word()
		letters, number := strings.ToUpper(c.word()[:3]), 100+c.random.IntN(9000)
		return [2]row{
			{"title": fmt.Sprint(line, " ", adjective, " ", kind), "maker": maker, "code": fmt.Sprint(letters, number)},
			{"name": fmt.Sprint(kind, " ", line, " ", pick(adjectives), " ", adjective), "brand": maker, "model": fmt.Sprint(letters, "-", number)},
		}
	}
	for i := range size {
		rows := product()
		if i >= common {
			rows[1] = product()[1]
		}
		c.sides[0], c.sides[1] = append(c.sides[0], rows[0]), append(c.sides[1], rows[1])
	}
	return c
}

// links aligns the catalogue, and counts the right and the wrong links between products.
func (c *catalogue) links(t *testing.T) (right, wrong int) {
	t.Helper()
	turtle := c.more
	for s, rows := range c.sides {
		for i, values := range rows {
			turtle[s] += fmt.Sprintf(":p%d a :Product .\n", i)
			for field, value := range values {
				turtle[s] += fmt.Sprintf(":p%d :%s %q .\n", i, field, value)
			}
		}
	}
	for _, pair := range individuals(recordtest.Align(t, turtle[0], turtle[1])) {
		var a, b int
		if _, err := fmt.Sscanf(pair, "p%d=p%d", &a, &b); err == nil && a == b && a < c.common {
			right++
		} else {
			wrong++
		}
	}
	return right, wrong
}

func TestIrrelevantChangesBarelyChangeTheLinks(t *testing.T) {
	const size, tolerance = 60, 2
	for name, change := range map[string]func(c *catalogue, side int){
		"an unrelated field": func(c *catalogue, side int) {
			length := 1 + c.random.IntN(30)
			for _, values := range c.sides[side] {
				values["remark"] = strings.Join(c.words(length), " ")
			}
		},
		"an unrelated field on both sides": func(c *catalogue, _ int) {
			for s, rows := range c.sides {
				for _, values := range rows {
					values[[]string{"remark", "note"}[s]] = strings.Join(c.words(4), " ")
				}
			}
		},
		"nodes without values": func(c *catalogue, _ int) {
			for s := range c.more {
				for range 3 * size {
					c.more[s] += fmt.Sprintf(":n%d :next :n%d .\n", c.random.IntN(5*size), c.random.IntN(5*size))
				}
			}
		},
		"values moved to another field": func(c *catalogue, side int) {
			to, from := []string{"title", "name"}[side], [][]string{{"maker", "code"}, {"brand", "model"}}[side]
			for _, values := range c.sides[side] {
				if field := from[c.random.IntN(len(from))]; c.random.IntN(3) > 0 {
					values[to] += " " + values[field]
					delete(values, field)
				}
			}
		},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range seeds {
				c := newCatalogue(uint64(seed), size, size-seed*size/(seeds*3/2))
				right, wrong := c.links(t)
				assert.GreaterOrEqual(t, right, c.common-tolerance, "seed %d", seed)
				change(c, seed%2)
				rightAfter, wrongAfter := c.links(t)
				assert.InDelta(t, right, rightAfter, tolerance, "seed %d", seed)
				assert.InDelta(t, wrong, wrongAfter, tolerance, "seed %d", seed)
			}
		})
	}
}

func TestCataloguesWithNothingInCommonGiveAlmostNoLinks(t *testing.T) {
	for seed := range seeds {
		size := 40 + 15*seed
		_, wrong := newCatalogue(uint64(seed), size, 0).links(t)
		assert.LessOrEqual(t, wrong, 1+size/50, "seed %d", seed)
	}
}
