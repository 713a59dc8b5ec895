package similarity

import "github.com/iliads/iliads/internal/owl"

// Names is what a structural scorer needs to know of the names of classes and properties.
type Names interface {
	// Similarity says how alike two entities' names are, from 0 to 1.
	Similarity(p owl.Pair) float64
	// Informative runs from 0, for a name that is opaque or foreign to the other side, to 1.
	Informative(s owl.Side, e owl.ID) float64
}
