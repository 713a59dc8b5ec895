package testenv

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/iliads/iliads/internal/embedding/hub"
)

// Model returns the folder of a model that `iliads model pull` has fetched. It keeps the
// vectors of the test out of the user's cache.
func Model(t testing.TB, name string) string {
	t.Helper()
	cache, _ := hub.FindCache() // without a cache there is no folder
	folder := cache.Folder(name)
	if _, err := os.Stat(filepath.Join(folder, "model.safetensors")); folder == "" || err != nil {
		missing(t, "the model "+name+" (iliads model pull)")
	}
	t.Setenv("ILIADS_CACHE", t.TempDir())
	return folder
}
