package melt

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/iliads/iliads/internal/input"
)

// maxResults bounds the disk space of results. MELT reads each as soon as it has the URL.
const maxResults = 256

// files is the file system as the URL encoding sees it: one folder to read from,
// and a temporary one for results.
type files struct {
	root *os.Root
	// names holds the root's path as it was given, and with its links resolved.
	names     [2]string
	results   string
	published atomic.Int64
}

func openFiles(folder string) (f *files, err error) {
	f = &files{}
	if f.names[0], err = filepath.Abs(folder); err != nil {
		return nil, err
	}
	if f.names[1], err = filepath.EvalSymlinks(f.names[0]); err != nil {
		return nil, err
	}
	if f.root, err = os.OpenRoot(folder); err != nil {
		return nil, err
	}
	if f.results, err = os.MkdirTemp("", "iliads-results-"); err != nil {
		return nil, errors.Join(err, f.root.Close())
	}
	return f, nil
}

func (f *files) close() error { return errors.Join(f.root.Close(), os.RemoveAll(f.results)) }

// open opens a file: URL under the root, and also returns it in normal form. Neither
// ".." nor a symbolic link leads out.
func (f *files) open(location string) (file *os.File, normal string, err error) {
	if !strings.HasPrefix(strings.ToLower(location), "file:") {
		return nil, "", errors.New("only file: URLs are read, since iliads does not use the network; upload the file instead")
	}
	if f == nil {
		return nil, "", errors.New("file: URLs are read only under the folder that --root names; upload the file instead")
	}
	path, err := input.Path(location)
	if err != nil {
		return nil, "", err
	}
	for _, name := range f.names {
		if inside, err := filepath.Rel(name, path); err == nil && filepath.IsLocal(inside) {
			if info, err := f.root.Stat(inside); err != nil || !info.Mode().IsRegular() {
				break
			}
			file, err := f.root.Open(inside)
			return file, input.URL(path), err
		}
	}
	return nil, "", fmt.Errorf("%s is not a file under the folder that --root names", location)
}

// publish writes a result to a new file and returns its URL.
func (f *files) publish(result []byte) ([]byte, error) {
	path := func(n int64) string { return filepath.Join(f.results, fmt.Sprintf("alignment-%d.rdf", n)) }
	n := f.published.Add(1)
	_ = os.Remove(path(n - maxResults)) // there is none at first
	if err := os.WriteFile(path(n), result, 0o600); err != nil {
		return nil, refusal{http.StatusInternalServerError, err}
	}
	return []byte(input.URL(path(n))), nil
}
