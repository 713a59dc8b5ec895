package engine

// scope says which entities may be reported.
type scope struct{}

func (r *run) settleScope() error { return nil }
