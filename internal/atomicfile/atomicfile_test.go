package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func writing(text string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, failed := io.WriteString(w, text)
		return errors.Join(failed, err)
	}
}

func assertOnly(t *testing.T, path, want string) {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, want, string(data))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestFailureLeavesTheOldContent(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	require.NoError(t, Write(path, writing("old", nil)))
	require.ErrorIs(t, Write(path, writing(strings.Repeat("new", bufferSize), io.ErrShortWrite)), io.ErrShortWrite)
	require.NoError(t, Check(path))
	assertOnly(t, path, "old")
}

func TestKeepsPermissionsAndLinks(t *testing.T) {
	path, link := filepath.Join(t.TempDir(), "out"), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.Symlink(path, link))
	require.NoError(t, Write(link, writing("first", nil)))
	require.NoError(t, os.Chmod(path, 0o660))
	require.NoError(t, Write(link, writing("second", nil)))
	assertOnly(t, path, "second")
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o660), info.Mode())
}

func TestRefusalsNameThePath(t *testing.T) {
	folder := t.TempDir()
	loop := filepath.Join(folder, "loop")
	require.NoError(t, os.Symlink("loop", loop))
	for _, path := range []string{folder, filepath.Join(folder, "missing", "out"), loop} {
		require.ErrorContains(t, Check(path), path+": cannot write: ")
		require.ErrorContains(t, Write(path, writing("", nil)), path+": cannot write: ")
	}
}

func TestWritesADeviceDirectly(t *testing.T) {
	require.True(t, IsStream(os.DevNull))
	assert.NoError(t, Write(os.DevNull, writing("text", nil)))
}
