// Package decisions keeps a person's decisions in an SSSOM file, and loses none.
//
// The file is the only state. An update takes a lock that other processes honour,
// reads the file afresh, edits its table in place, and replaces it atomically before
// it returns. Rows, columns and comments that the update does not concern survive.
package decisions

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/atomicfile"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sssom"
)

const (
	// Another process holds the lock for the few milliseconds of one write.
	lockRetry   = 2 * time.Millisecond
	lockTimeout = 10 * time.Second
	// clockTick is the coarsest that a file system keeps times: two edits within it may look alike.
	clockTick = 2 * time.Second
)

// Store is one decisions file. Its methods must not be called concurrently; any
// number of stores may share a file.
type Store struct {
	path string
	lock *flock.Flock
	// saved is the file as it was last read or written.
	saved *Saved
	// checked spares Read a large file that has not been touched since it last looked.
	checked fs.FileInfo
	inputs  sssom.Inputs
	// withdrawn holds the cells of deleted rows, for when their pair is decided again.
	withdrawn map[pair][][]string
}

// Open reads the file at a path or file: URL, or creates it. It fails now, not at the
// first decision, if the file cannot be rewritten. With inputs, the source and the target,
// the file may name entities as they do.
func Open(ctx context.Context, location string, inputs ...alignment.Input) (*Store, error) {
	path, err := input.Path(location)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(path); path == input.Stdin || err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: decisions need a regular file", path)
	}
	if err := atomicfile.Check(path); err != nil {
		return nil, err
	}
	s := &Store{path: path, withdrawn: map[pair][][]string{}}
	for i, in := range inputs {
		s.inputs[i] = in
	}
	if s.lock, err = lockFor(path); err != nil {
		return nil, err
	}
	return s, s.locked(ctx, func() error {
		if err := s.refresh(); err != nil || s.saved != nil {
			return err
		}
		// The name is of the form that sssom-py gives a set without one.
		empty, err := s.encoded(sssom.New("https://w3id.org/sssom/mappings/" + strings.ToLower(rand.Text())))
		if err != nil {
			return err
		}
		return s.write(empty)
	})
}

// lockFor returns a lock beside the file, since a lock on the file itself would not
// outlast its replacement. Every symbolic link to the file leads to the same lock.
func lockFor(path string) (*flock.Flock, error) {
	file, err := os.OpenFile(path, os.O_RDONLY|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return nil, err
	}
	folder, name := filepath.Split(path)
	return flock.New(filepath.Join(folder, "."+name+".lock"), flock.SetPermissions(0o666)), nil
}

// Path returns the name of the file.
func (s *Store) Path() string { return s.path }

// Read returns the decisions in the file: the same pointer as long as it is unchanged.
func (s *Store) Read() (*Saved, error) {
	info, _ := os.Stat(s.path) // refresh reports what is wrong
	if was := s.checked; info != nil && was != nil && os.SameFile(info, was) && info.Size() == was.Size() && info.ModTime().Equal(was.ModTime()) {
		return s.saved, nil
	}
	s.checked = nil
	old := info != nil && time.Since(info.ModTime()) > clockTick
	err := s.refresh()
	if err == nil && old {
		s.checked = info
	}
	return s.saved, err
}

// Update saves the decisions that plan makes in view of the current ones, and
// returns the outcome once it is on disk. After an error the file is as it was.
func (s *Store) Update(ctx context.Context, plan func(current *Saved) ([]Decision, error)) (*Saved, error) {
	err := s.locked(ctx, func() error {
		if err := s.refresh(); err != nil {
			return err
		}
		decisions, err := plan(s.saved)
		if err != nil || len(decisions) == 0 {
			return err
		}
		var next *Saved
		if len(decisions) == 1 {
			next = s.spliced(decisions[0])
		}
		if next == nil {
			if next, err = s.edited(s.saved, decisions); err != nil {
				return err
			}
		}
		return s.write(next)
	})
	return s.saved, err
}

func (s *Store) locked(ctx context.Context, do func() error) error {
	waiting, cancel := context.WithTimeout(ctx, lockTimeout)
	defer cancel()
	if _, err := s.lock.TryLockContext(waiting, lockRetry); ctx.Err() == nil && errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("%s: another process has held its lock for %v", s.path, lockTimeout)
	} else if err != nil {
		return fmt.Errorf("%s: cannot lock: %w", s.path, err)
	}
	defer s.lock.Close()
	return do()
}

// refresh reads the file. One that is gone or empty, as when an editor is saving
// it, counts as unchanged, so that the next update restores it.
func (s *Store) refresh() error {
	if s.saved != nil && holds(s.path, s.saved.content) {
		return nil
	}
	content, err := atomicfile.Read(s.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if len(bytes.TrimSpace(content)) == 0 || s.saved != nil && bytes.Equal(content, s.saved.content) {
		return nil
	}
	saved := s.extended(content)
	if saved == nil {
		if saved, err = s.parse(content); err != nil {
			return err
		}
	}
	s.saved = saved
	return nil
}

// holds reports whether a file has this content, without the memory for a second copy.
func holds(path string, content []byte) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	for part := make([]byte, 64<<10); ; {
		n, err := file.Read(part)
		rest, same := bytes.CutPrefix(content, part[:n])
		if content = rest; !same || err != nil {
			return same && errors.Is(err, io.EOF) && len(content) == 0
		}
	}
}

// edited returns a file with some decisions made.
func (s *Store) edited(from *Saved, decisions []Decision) (_ *Saved, err error) {
	if from.table == nil {
		if from, err = s.parse(from.content); err != nil {
			return nil, err
		}
	}
	table := from.table.Clone()
	s.edit(table, from.mappings, decisions)
	return s.encoded(table)
}

// encoded returns a table as a file, having checked that it can be read back.
func (s *Store) encoded(table *sssom.Table) (*Saved, error) {
	var content bytes.Buffer
	if err := table.Write(&content); err != nil {
		return nil, fmt.Errorf("%s: cannot write: %w", s.path, err)
	}
	return s.parse(content.Bytes())
}

func (s *Store) write(next *Saved) error {
	err := atomicfile.Write(s.path, func(w io.Writer) error {
		_, err := w.Write(next.content)
		return err
	})
	if err == nil {
		s.saved = next
	}
	return err
}
