// Package embedding turns texts into vectors with a sentence-transformers model, and keeps
// the vectors on disk. Only [Pull] uses the network.
package embedding

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/iliads/iliads/internal/embedding/encoder"
)

const (
	configFile, tokenizerFile, weightsFile = "config.json", "tokenizer.json", "model.safetensors"
	modulesFile, sentenceFile              = "modules.json", "sentence_bert_config.json"

	maxSettingsSize, maxTokenizerSize, maxWeightsSize = 1 << 20, 64 << 20, 4 << 30

	// arithmeticVersion changes whenever a change to the code changes a vector, to retire those on disk.
	arithmeticVersion = 1
)

// Model is a checked folder of a model's files. It is safe for concurrent use.
type Model struct {
	// Name is the name on the hub, or else the folder.
	Name   string
	folder string
	settings
	// fingerprint tells this model's vectors from those of any other.
	fingerprint string
}

// settings is what the small files of a model say.
type settings struct {
	config    encoder.Config
	pooling   encoder.Pooling
	maxTokens int
	lowercase bool
}

// Open checks the model in a folder. It is quick, since the weights are read only when needed.
func Open(folder string) (*Model, error) {
	m := &Model{Name: folder, folder: folder}
	var err error
	if m.settings, err = readSettings(folder, func(string) error { return nil }); err != nil {
		return nil, err
	}
	sum := sha256.New()
	fmt.Fprintf(sum, "%d %+v", arithmeticVersion, m.settings)
	for _, f := range []struct {
		name  string
		limit int64
	}{{tokenizerFile, maxTokenizerSize}, {weightsFile, maxWeightsSize}} {
		err := withFile(folder, f.name, f.limit, func(file *os.File, info fs.FileInfo) error {
			if err := sample(sum, file, info); err != nil || f.name != weightsFile {
				return err
			}
			return encoder.Check(m.config, file, info.Size())
		})
		if err != nil {
			return nil, err
		}
	}
	m.fingerprint = hex.EncodeToString(sum.Sum(nil)[:12])
	return m, nil
}

// sample writes enough of a file to tell it from another without reading it all.
func sample(w io.Writer, file *os.File, info fs.FileInfo) error {
	const samples, size = 64, 1024
	fmt.Fprint(w, info.Size(), info.ModTime().UnixNano())
	for i := range int64(samples) {
		if _, err := io.Copy(w, io.NewSectionReader(file, info.Size()*i/samples, size)); err != nil {
			return err
		}
	}
	return nil
}

// withFile calls use with a regular file of at most limit bytes, and names the file in any error.
func withFile(folder, name string, limit int64, use func(*os.File, fs.FileInfo) error) (err error) {
	location := filepath.Join(folder, name)
	defer func() {
		if fault, ok := errors.AsType[*fs.PathError](err); ok {
			err = fault.Err
		}
		if err != nil && !errors.Is(err, context.Canceled) && !errors.Is(err, context.DeadlineExceeded) {
			err = fmt.Errorf("%s: %w", location, err)
		}
	}()
	info, err := os.Stat(location)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("not a regular file")
	case info.Size() > limit:
		return fmt.Errorf("the file has %d bytes, and the limit is %d", info.Size(), limit)
	}
	file, err := os.Open(location)
	if err != nil {
		return err
	}
	defer file.Close()
	return use(file, info)
}

// withJSON calls parse with the content of a JSON file, less a byte order mark.
func withJSON(folder, name string, limit int64, parse func([]byte) error) error {
	return withFile(folder, name, limit, func(file *os.File, info fs.FileInfo) error {
		data := make([]byte, info.Size())
		if _, err := io.ReadFull(file, data); err != nil {
			return err
		}
		return parse(bytes.TrimPrefix(data, []byte("\uFEFF")))
	})
}

// readSettings reads the small files of a model, calling fetch before each. A bare BERT
// model has only config.json, and is pooled by the mean, as sentence-transformers does.
func readSettings(folder string, fetch func(name string) error) (s settings, err error) {
	read := func(name string, parse func([]byte) error) error {
		if err := fetch(name); err != nil {
			return err
		}
		return withJSON(folder, name, maxSettingsSize, parse)
	}
	if err := read(configFile, func(data []byte) (err error) {
		s.config, err = encoder.ParseConfig(data)
		return err
	}); err != nil {
		return s, err
	}
	var sentence struct {
		MaxTokens int  `json:"max_seq_length"`
		Lowercase bool `json:"do_lower_case"`
	}
	err = read(sentenceFile, func(data []byte) error { return json.Unmarshal(data, &sentence) })
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return s, err
	}
	if s.maxTokens, s.lowercase = s.config.Positions, sentence.Lowercase; sentence.MaxTokens > 0 {
		s.maxTokens = min(s.maxTokens, sentence.MaxTokens)
	}
	var poolingFile string
	err = read(modulesFile, func(data []byte) (err error) {
		poolingFile, err = parseModules(data)
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	} else if err != nil {
		return s, err
	}
	err = read(poolingFile, func(data []byte) (err error) {
		s.pooling, err = parsePooling(data)
		return err
	})
	return s, err
}

// parseModules returns the file that describes the pooling.
func parseModules(data []byte) (poolingFile string, err error) {
	var modules []struct{ Path, Type string }
	if err := json.Unmarshal(data, &modules); err != nil {
		return "", err
	}
	for _, module := range modules {
		switch strings.TrimPrefix(path.Ext(module.Type), ".") {
		case "Transformer", "Normalize":
		case "Pooling":
			poolingFile = path.Join(module.Path, configFile)
		default:
			return "", fmt.Errorf("the module %q is not supported", module.Type)
		}
	}
	if !filepath.IsLocal(poolingFile) {
		return "", errors.New("there is no pooling module within the model's folder")
	}
	return poolingFile, nil
}

func parsePooling(data []byte) (encoder.Pooling, error) {
	var fields map[string]any
	if err := json.Unmarshal(data, &fields); err != nil {
		return 0, err
	}
	var modes []string
	for name, value := range fields {
		if mode, found := strings.CutPrefix(name, "pooling_mode_"); found && value == true {
			modes = append(modes, mode)
		} else if name == "pooling_mode" {
			modes = append(modes, fmt.Sprint(value))
		}
	}
	switch strings.Join(modes, " ") {
	case "mean_tokens", "mean":
		return encoder.Mean, nil
	case "cls_token", "cls":
		return encoder.FirstToken, nil
	}
	return 0, errors.New("only pooling by the mean or by the first token is supported")
}
