package engine

import "context"

func (r *run) subsume(context.Context) error { return nil }
