// Package hub downloads files from the Hugging Face hub into the cache that its Python
// client uses, so that neither downloads what the other has:
//
//	models--OWNER--NAME/blobs/HASH             the content of a file
//	models--OWNER--NAME/snapshots/COMMIT/FILE  a link to it
//	models--OWNER--NAME/refs/main              the commit that is current
//
// It is the only code that opens a connection to another machine.
package hub

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var (
	namePattern   = regexp.MustCompile(`^(\w([\w.-]{0,94}\w)?/)?\w([\w.-]{0,94}\w)?$`)
	commitPattern = regexp.MustCompile(`^[0-9a-f]{40}$`)
	// hashPattern is Git's SHA-1 of a small file, or the SHA-256 of a large one.
	hashPattern = regexp.MustCompile(`^[0-9a-f]{40}([0-9a-f]{24})?$`)
)

const folderPrefix, separator = "models--", "--"

// IsName reports whether a model on the hub could have this name.
func IsName(name string) bool {
	return namePattern.MatchString(name) && !strings.Contains(name, separator) && !strings.Contains(name, "..")
}

// Cache is the folder of downloaded models.
type Cache string

// FindCache returns the cache that the environment names, or else the standard one.
func FindCache() (Cache, error) {
	if folder := cmp.Or(pathVariable("HF_HUB_CACHE"), pathVariable("HUGGINGFACE_HUB_CACHE")); folder != "" {
		return Cache(folder), nil
	}
	folder := home()
	if folder == "" {
		return "", errors.New("there is no home folder to keep models in; set HF_HOME")
	}
	return Cache(filepath.Join(folder, "hub")), nil
}

// home returns the folder of the cache and the token, or "".
func home() string {
	if folder := pathVariable("HF_HOME"); folder != "" {
		return folder
	}
	if folder := cmp.Or(pathVariable("XDG_CACHE_HOME"), expandHome("~/.cache")); folder != "" {
		return filepath.Join(folder, "huggingface")
	}
	return ""
}

func pathVariable(name string) string { return expandHome(os.Getenv(name)) }

func expandHome(path string) string {
	if path != "~" && !strings.HasPrefix(path, "~/") {
		return path
	}
	user, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(user, path[1:])
}

func folderName(name string) string { return folderPrefix + strings.ReplaceAll(name, "/", separator) }

func (c Cache) path(name string, parts ...string) string {
	return filepath.Join(string(c), folderName(name), filepath.Join(parts...))
}

// Folder returns the folder of a model's current files, or "" if the cache has none.
func (c Cache) Folder(name string) string {
	ref, err := os.ReadFile(c.path(name, "refs", "main"))
	if commit := strings.TrimSpace(string(ref)); err == nil && IsName(name) && commitPattern.MatchString(commit) {
		return c.path(name, "snapshots", commit)
	}
	return ""
}

// Names lists the models that have a Folder, sorted.
func (c Cache) Names() (names []string) {
	entries, _ := os.ReadDir(string(c)) // a cache that cannot be read holds nothing
	for _, entry := range entries {
		rest, isModel := strings.CutPrefix(entry.Name(), folderPrefix)
		if name := strings.ReplaceAll(rest, separator, "/"); isModel && c.Folder(name) != "" {
			names = append(names, name)
		}
	}
	return names
}
