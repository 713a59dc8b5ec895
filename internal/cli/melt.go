package cli

import (
	"bytes"
	"context"

	"github.com/iliads/iliads/internal/melt"
)

// loadParameters reads MELT's parameters. For the location "" they leave nothing out.
func (a *app) loadParameters(ctx context.Context, location string) (p melt.Parameters, err error) {
	if location == "" {
		return p, nil
	}
	data, name, err := a.readText(ctx, location)
	if err != nil {
		return p, err
	}
	return melt.ReadParameters(bytes.NewReader(data), name)
}
