package evidence

import "errors"

// ErrLinksOnly says that no link rule could be learned, although records match: their
// links show it, and a rule compares values.
var ErrLinksOnly = errors.New("the records that match are known by their links, which a rule cannot compare; align links them")
