package melt

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/iliads/iliads"
)

// LocalCase reads what lies beside the source of a local track's case: it returns the
// parameters, and makes the input alignment the decisions of opts. Either may be absent,
// and a source that is not named as in such a track has neither.
func LocalCase(ctx context.Context, source string, opts *iliads.Options) (p Parameters, err error) {
	folder, name := filepath.Split(source)
	if name != "source.rdf" {
		return p, nil
	}
	err = errors.Join(
		readIfPresent(filepath.Join(folder, "input.rdf"), func(file *os.File) error {
			given, err := readGiven(ctx, file, file.Name(), 0, opts.Warn)
			opts.Decisions = cmp.Or(given, opts.Decisions)
			return err
		}),
		readIfPresent(filepath.Join(folder, "parameters.rdf"), func(file *os.File) (err error) {
			p, err = ReadParameters(file, file.Name())
			return err
		}),
	)
	return p, err
}

func readIfPresent(path string, read func(*os.File) error) error {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer file.Close()
	return read(file)
}
