package melt

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/iliads/iliads/alignment"
)

// LocalCase returns the input alignment and the parameters that lie beside the source of a
// local track's case. Either may be absent, and a source that is not named as in such a
// track has neither.
func LocalCase(ctx context.Context, source string) (given *alignment.Alignment, p Parameters, err error) {
	folder, name := filepath.Split(source)
	if name != "source.rdf" {
		return nil, p, nil
	}
	err = errors.Join(
		readIfPresent(filepath.Join(folder, "input.rdf"), func(file *os.File) (err error) {
			given, err = readGiven(ctx, file, file.Name(), 0, nil)
			return err
		}),
		readIfPresent(filepath.Join(folder, "parameters.rdf"), func(file *os.File) (err error) {
			p, err = ReadParameters(file, file.Name())
			return err
		}),
	)
	return given, p, err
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
