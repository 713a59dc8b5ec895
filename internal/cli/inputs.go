package cli

import (
	"context"
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/syntax"
)

// loadOptions says how to read a file that is not one of the inputs.
func (a *app) loadOptions() iliads.LoadOptions {
	return iliads.LoadOptions{Stdin: a.stdin, Warn: a.warn}
}

// load reads the one input of a command.
func (a *app) load(ctx context.Context, location string) (*iliads.Ontology, error) {
	a.progress("reading", 0)
	o, err := abandoning(ctx, func() (*iliads.Ontology, error) { return iliads.Load(ctx, location, a.sideOptions(0)) })
	if err == nil {
		a.adopt(o, o)
	}
	return o, err
}

// loadPair reads two inputs at once.
func (a *app) loadPair(ctx context.Context, source, target string) (*iliads.Ontology, *iliads.Ontology, error) {
	a.progress("reading", 0)
	pair, err := abandoning(ctx, func() (pair [2]*iliads.Ontology, err error) {
		pair[0], pair[1], err = iliads.LoadEach(ctx, source, target, a.sideOptions(0), a.sideOptions(1))
		return pair, err
	})
	if err == nil {
		a.adopt(pair[0], pair[1])
	}
	return pair[0], pair[1], err
}

// maxTextSize is the largest file of settings or rules.
const maxTextSize = 16 << 20

// readText returns a small file as UTF-8, with its name for messages.
func (a *app) readText(ctx context.Context, location string) (data []byte, name string, err error) {
	file, name, err := input.Open(location, a.stdin)
	if err != nil {
		return nil, "", err
	}
	defer file.Close()
	data, err = abandoning(ctx, func() ([]byte, error) {
		return input.ReadAll(file, syntax.Options{File: name, Limits: syntax.Limits{Size: maxTextSize}})
	})
	return data, name, err
}

// abandoning returns the result of read, or leaves it running once ctx has ended:
// nothing can interrupt a read from a pipe whose writer is silent.
func abandoning[T any](ctx context.Context, read func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// timeout is the --timeout flag; zero is no limit.
type timeout time.Duration

func (t *timeout) register(cmd *cobra.Command, usage string) { cmd.Flags().Var(t, "timeout", usage) }

// start returns a context that ends when the time is up.
func (t timeout) start(ctx context.Context) (context.Context, context.CancelFunc) {
	if t == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(t))
}

func (t *timeout) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return errors.New("expected a duration such as 30s, 5m or 1h30m")
	}
	*t = timeout(d)
	return nil
}

func (t *timeout) String() string { return time.Duration(*t).String() }

func (t *timeout) Type() string { return "duration" }
