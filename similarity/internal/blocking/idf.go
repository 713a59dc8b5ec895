package blocking

import "math"

// IDF is the weight of a term that some of the documents hold: the inverse document
// frequency. A term must be in two documents to be shared, so a rarer one weighs no more.
func IDF(documents, holders int) float64 {
	return math.Log1p(float64(documents) / float64(max(holders, 2)))
}
