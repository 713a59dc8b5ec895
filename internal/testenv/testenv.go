// Package testenv finds what some tests need from outside the repository. Where
// it is absent a test skips with the reason, or fails if CI is set.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Fatal("the test does not run inside the module")
		}
		dir = parent
	}
}

// Shared returns a path under ../shared, the benchmark material beside the checkout.
func Shared(t testing.TB, parts ...string) string {
	t.Helper()
	path := filepath.Join(append([]string{Root(t), "..", "shared"}, parts...)...)
	if _, err := os.Stat(path); err != nil {
		missing(t, "the benchmark material "+path)
	}
	return path
}

// Program returns the path of the first of the programs that is on PATH.
func Program(t testing.TB, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	missing(t, "the program "+names[0])
	return ""
}

// JavaTool returns the path of ../shared/tools/oracle or convert, having checked
// for the programs and libraries that they run.
func JavaTool(t testing.TB, name string) string {
	t.Helper()
	for _, program := range []string{"python3", "java", "Konclude"} {
		Program(t, program)
	}
	if _, err := os.Stat("/usr/share/java/owlapi-api.jar"); err != nil {
		missing(t, "the OWL API (Debian's libowlapi-java)")
	}
	return Shared(t, "tools", name)
}

func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("CI is set, but %s is missing", what)
	}
	t.Skipf("%s is missing", what)
}
