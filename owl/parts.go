package owl

import (
	"context"
	"io"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/owl/internal/loader"
)

// Parts connects this package with the rest of the module. Other programs can do nothing
// with its result, and should not call it.
func Parts() sealed.Value[parts] { return sealed.Seal(parts{}) }

type parts struct{}

func (parts) Graph(ctx context.Context, location string, opts document.Options) (*document.Document, error) {
	return loader.Graph(ctx, location, opts)
}

func (parts) Stream(ctx context.Context, r io.Reader, name string, opts document.Options) (*document.Document, error) {
	return loader.Stream(ctx, r, name, opts)
}

func (parts) Syntaxes() []string { return loader.Syntaxes() }
