package config

// Switches returns the kinds of evidence, and the parts of the engine, that Off can name.
func Switches() []string {
	return []string{
		Coherence, Subsumptions,
		"synonyms", "wordnet", "spelling", "learned-words", "context-words", "references",
		"neighbours", "signatures", "shape", "comments",
		"individual-names", "values", "individual-links", "duplicates", "extensions",
	}
}
