package embedding

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/iliads/iliads/internal/embedding/hub"
)

// Auto is the choice of model that goes by the inputs' languages.
const Auto = "auto"

// The models that Auto chooses from.
const (
	English      = standardOwner + "all-MiniLM-L6-v2"
	Multilingual = standardOwner + "paraphrase-multilingual-MiniLM-L12-v2"

	// standardOwner is implied by a name without an owner.
	standardOwner = "sentence-transformers/"
)

// errAbsent is why a model cannot be used until it is pulled.
var errAbsent = errors.New("is not on this machine")

// ShortName returns a name without the owner that is implied.
func ShortName(name string) string { return strings.TrimPrefix(name, standardOwner) }

func fullName(name string) string {
	if strings.Contains(name, "/") {
		return name
	}
	return standardOwner + name
}

// Find opens the model in a folder or, if there is no such folder, the pulled model of that name.
func Find(choice string) (*Model, error) {
	info, err := os.Stat(choice)
	switch {
	case err == nil && info.IsDir():
		return Open(choice)
	case err == nil:
		return nil, fmt.Errorf("%s: a model is a folder, with %s, %s and %s", choice, configFile, tokenizerFile, weightsFile)
	case !hub.IsName(choice):
		return nil, fmt.Errorf("%s: there is no such folder, and it is not the name of a model", choice)
	}
	return pulled(fullName(choice))
}

func pulled(name string) (*Model, error) {
	cache, err := hub.FindCache()
	if err != nil {
		return nil, err
	}
	absent := fmt.Errorf("the model %s %w; get it with: iliads model pull %[1]s", name, errAbsent)
	folder := cache.Folder(name)
	if folder == "" {
		return nil, absent
	}
	m, err := Open(folder)
	if errors.Is(err, fs.ErrNotExist) { // another program fetched only some of its files
		return nil, absent
	} else if err != nil {
		return nil, fmt.Errorf("%w; if the file is damaged, this repairs it: iliads model pull %s", err, name)
	}
	m.Name = name
	return m, nil
}

// Choose returns the model for inputs that are, or are not, all in English. For English the
// multilingual model will do too, and then advice says how to get the better one.
func Choose(english bool) (m *Model, advice string, err error) {
	if !english {
		if m, err = pulled(Multilingual); errors.Is(err, errAbsent) {
			err = fmt.Errorf("the inputs are not all in English, and %w", err)
		}
		return m, "", err
	}
	if m, err = pulled(English); errors.Is(err, errAbsent) {
		if other, otherErr := pulled(Multilingual); otherErr == nil {
			return other, "a better and faster model for English is missing; get it with: iliads model pull " + English, nil
		}
	}
	return m, "", err
}

// Pulled returns the models in the hub's cache that can be used, by name.
func Pulled() (models []*Model, err error) {
	cache, err := hub.FindCache()
	if err != nil {
		return nil, err
	}
	for _, name := range cache.Names() {
		if m, err := pulled(name); err == nil {
			models = append(models, m)
		}
	}
	return models, nil
}

// Folder returns where the model's files are.
func (m *Model) Folder() string { return m.folder }

// Pull downloads a model into the hub's cache. It refuses one that cannot be used before it
// fetches the weights, as far as the other files tell. Progress may be nil.
func Pull(ctx context.Context, name string, progress func(file string, done, total int64)) (*Model, error) {
	cache, err := hub.FindCache()
	if err != nil {
		return nil, err
	}
	if hub.IsName(name) {
		name = fullName(name)
	}
	download, err := cache.Download(name)
	if err != nil {
		return nil, err
	}
	download.Progress = progress
	m, err := pull(ctx, download)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	m.Name = name
	return m, download.Finish()
}

func pull(ctx context.Context, download *hub.Download) (m *Model, err error) {
	if err := download.Fetch(ctx, configFile, maxSettingsSize); err != nil { // this fixes the commit, and so the folder
		return nil, err
	}
	m = &Model{folder: download.Folder()}
	m.settings, err = readSettings(m.folder, func(file string) error {
		if file == configFile {
			return nil
		}
		return download.Fetch(ctx, file, maxSettingsSize)
	})
	if err != nil {
		return nil, err
	}
	if err := download.Fetch(ctx, tokenizerFile, maxTokenizerSize); err != nil {
		return nil, err
	}
	if _, err := m.readTokenizer(); err != nil {
		return nil, err
	}
	if err := download.Fetch(ctx, weightsFile, maxWeightsSize); err != nil {
		return nil, err
	}
	return Open(m.folder)
}
