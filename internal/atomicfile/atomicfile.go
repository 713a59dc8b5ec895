// Package atomicfile replaces a file all at once: whatever fails, and whenever the
// process dies, the file holds either its old content or all of the new.
//
// It streams on every platform, which renameio does not do on Windows.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	bufferSize = 64 << 10
	// maxLinks is where a chain of symbolic links is taken for a loop, as in Linux.
	maxLinks = 40
)

// Write replaces the file at path with what write produces, and returns once that
// is on disk. The file keeps its permissions, and a symbolic link is followed. A
// device or a pipe is written directly.
func Write(path string, write func(io.Writer) error) error {
	if IsStream(path) {
		return describe(path, writeStream(path, write))
	}
	return describe(path, replace(path, write))
}

// Check reports why Write would fail to create the file, and changes nothing.
func Check(path string) error {
	if IsStream(path) {
		return nil
	}
	temporary, _, err := create(path)
	if err == nil {
		discard(temporary)
	}
	return describe(path, err)
}

// IsStream reports whether a path is written directly: a device, a pipe, or the name of an open
// file, which the shell may have opened to append.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	isOpen := path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/self/fd/")
	return err == nil && (isOpen || !info.Mode().IsRegular() && !info.IsDir())
}

func writeStream(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	return buffered(file, write)
}

func replace(path string, write func(io.Writer) error) error {
	temporary, target, err := create(path)
	if err != nil {
		return err
	}
	defer discard(temporary)
	if err := buffered(temporary, write); err != nil {
		return err
	}
	if err := errors.Join(temporary.Sync(), temporary.Close()); err != nil {
		return err
	}
	if err := patiently(isHeld, func() error { return os.Rename(temporary.Name(), target) }); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		defer folder.Close()
		_ = folder.Sync() // makes the rename durable, where a folder can be synced at all
	}
	return nil
}

// create opens a new file beside the one that path leads to.
func create(path string) (temporary *os.File, target string, err error) {
	if target, err = follow(path); err != nil {
		return nil, "", err
	}
	mode, exists := fs.FileMode(0o666), false
	if info, err := os.Stat(target); err == nil {
		// A rename would replace even a file that is protected from writing.
		if err := patiently(isHeld, func() error { return touch(target) }); err != nil {
			return nil, "", err
		}
		mode, exists = info.Mode().Perm(), true
	}
	name := filepath.Join(filepath.Dir(target), ".iliads-"+rand.Text()+".tmp")
	temporary, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && exists {
		_ = temporary.Chmod(mode) // undoes the umask, where the file system has modes
	}
	return temporary, target, err
}

func touch(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// follow resolves symbolic links, the last of which may lead to no file yet.
func follow(path string) (string, error) {
	for range maxLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		next, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		if path = next; !filepath.IsAbs(next) {
			path = folder + string(filepath.Separator) + next
		}
	}
	return "", errors.New("too many levels of symbolic links")
}

// discard removes a temporary file, unless it has been renamed.
func discard(temporary *os.File) {
	_ = temporary.Close()
	_ = os.Remove(temporary.Name())
}

func buffered(w io.Writer, write func(io.Writer) error) error {
	out := bufio.NewWriterSize(w, bufferSize)
	if err := write(out); err != nil {
		return err
	}
	return out.Flush()
}

// describe names the user's path in place of the temporary one.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return fmt.Errorf("%s: cannot write: %w", path, err)
}
