package iliads_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/testenv"
)

// runIn runs a program in a folder and returns what it printed. All builds here have the
// release's flags, so that they share one set of compiled packages.
func runIn(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = folder
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=0", "GOFLAGS=-trimpath -buildvcs=false", "GOBIN="+folder, "WHEELS=no")
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func TestInstallOutsideTheCheckout(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program three times")
	}
	root, git := testenv.Root(t), testenv.Program(t, "git")
	source, target := filepath.Join(root, clinic), filepath.Join(root, agency)

	t.Run("from an archive", func(t *testing.T) {
		folder, name := t.TempDir(), "iliads-v9.8.7-"+runtime.GOOS+"-"+runtime.GOARCH
		runIn(t, folder, testenv.Program(t, "bash"), filepath.Join(root, "scripts", "release.sh"), "v9.8.7", ".", runtime.GOOS+"/"+runtime.GOARCH)
		runIn(t, folder, "tar", "xzf", name+".tar.gz")
		program := filepath.Join(folder, name, "iliads")
		assert.Contains(t, runIn(t, folder, program, "--version"), "v9.8.7")
		assert.Contains(t, runIn(t, folder, program, "align", source, target, "--format", "table"), "Doctor")
		assert.FileExists(t, filepath.Join(folder, name, "completions", "iliads.zsh"))
		notices, err := os.ReadFile(filepath.Join(folder, name, "NOTICES.txt"))
		require.NoError(t, err)
		assert.Contains(t, string(notices), "Princeton")
		assert.Contains(t, string(notices), "==== github.com/spf13/cobra ====")
	})

	t.Run("from a git URL, as a program and as a library", func(t *testing.T) {
		folder := t.TempDir()
		clone := filepath.Join(folder, "clone")
		runIn(t, folder, git, "clone", "--quiet", input.URL(root), clone)
		runIn(t, folder, "go", "install", "-C", clone, "./cmd/iliads")
		assert.Contains(t, runIn(t, folder, filepath.Join(folder, "iliads"), "align", source, target, "--format", "table"), "Doctor")

		module := filepath.Join(folder, "user")
		require.NoError(t, os.CopyFS(module, os.DirFS("testdata/user")))
		runIn(t, module, "go", "mod", "init", "example.org/user")
		runIn(t, module, "go", "work", "init", ".", clone)
		assert.Contains(t, runIn(t, module, "go", "run", ".", source, target), "Physician = Doctor")
	})
}
