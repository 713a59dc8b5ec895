// Package input turns a file as people save it into plain UTF-8: it opens a path, a
// file: URL or standard input, unpacks gzip, and undoes the encoding.
package input

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/iliads/iliads/internal/syntax"
)

// Stdin is the location of standard input.
const Stdin = "-"

// Open returns the bytes at a location, and the name to give it in messages.
func Open(location string, stdin io.Reader) (r io.ReadCloser, name string, err error) {
	if location == Stdin {
		if stdin == nil {
			return nil, "", errors.New("there is no standard input to read")
		}
		return io.NopCloser(stdin), "standard input", nil
	}
	path, err := Path(location)
	if err != nil {
		return nil, "", err
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, "", &syntax.Error{File: path, Cause: cause(err)}
	}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, "", errors.Join(&syntax.Error{File: path, Cause: "is a folder, not a file"}, f.Close())
	}
	return f, path, nil
}

// Start returns the first bytes of a stream, enough to tell an archive, and a reader of all of it.
func Start(r io.Reader) (start []byte, whole io.Reader, err error) {
	start = make([]byte, 8)
	n, err := io.ReadFull(r, start)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) { // a terminal would wait if it were read again
		return start[:n], bytes.NewReader(start[:n]), nil
	}
	return start, io.MultiReader(bytes.NewReader(start), r), err
}

// Path returns the path that a path or a file: URL stands for.
func Path(location string) (string, error) {
	scheme, rest, _ := strings.Cut(location, ":")
	if !strings.EqualFold(scheme, "file") {
		if len(scheme) > 1 && strings.HasPrefix(rest, "//") {
			return "", &syntax.Error{File: location, Cause: "iliads does not use the network: download the file and give its path"}
		}
		return location, nil
	}
	if authority, ok := strings.CutPrefix(rest, "//"); ok {
		host, path, _ := strings.Cut(authority, "/")
		if host != "" && !strings.EqualFold(host, "localhost") {
			return "", &syntax.Error{File: location, Cause: "a file: URL cannot name another host"}
		}
		rest = "/" + path
	}
	if unescaped, err := url.PathUnescape(rest); err == nil {
		rest = unescaped
	}
	if drive := strings.TrimPrefix(rest, "/"); filepath.VolumeName(drive) != "" {
		rest = drive
	}
	return filepath.FromSlash(rest), nil
}

// URL returns the file: URL of a path.
func URL(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// cause drops the operation and path that the os package puts before an error.
func cause(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err.Error()
	}
	return err.Error()
}
