package evidence

import "github.com/iliads/iliads/internal/owl"

// Names is what a structural scorer needs to know of the names of classes and properties.
type Names interface {
	// Similarity says how alike two entities' names are, from 0 to 1.
	Similarity(p owl.Pair) float64
	// Informative runs from 0, for a name that is opaque or foreign to the other side, to 1.
	Informative(s owl.Side, e owl.ID) float64
}

// Readable returns how far the names of some entities are in words that the other side
// knows: the mean of Informative, on the side where that is lower.
func Readable(names Names, entities [2][]owl.ID) float64 {
	least := 1.0
	for s, ids := range entities {
		var sum float64
		for _, e := range ids {
			sum += names.Informative(owl.Side(s), e)
		}
		least = min(least, sum/float64(max(1, len(ids))))
	}
	return least
}

// Informative returns how much the less informative name of a pair says.
func Informative(names Names, p owl.Pair) float64 {
	return min(names.Informative(owl.Left, p[owl.Left]), names.Informative(owl.Right, p[owl.Right]))
}
