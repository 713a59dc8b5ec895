package eval

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/syntax"
)

// Case is one task of a suite, with the paths of its files.
type Case struct {
	Name           string
	Source, Target string
	// Reference is empty for a task that has none, and so cannot be scored.
	Reference string
}

// Suite is a benchmark: cases, and the protocol to score them by.
type Suite struct {
	Cases    []Case
	Protocol Protocol
}

// LoadSuite reads a tasks.tsv (columns case, source, target, reference), a folder that
// holds one, or a MELT local track (a folder for each case, with source.rdf,
// target.rdf and reference.rdf). The files protocol.json and judged.txt.gz in the
// suite's folder, where they exist, give the protocol.
func LoadSuite(location string) (*Suite, error) {
	path, err := input.Path(location)
	if err != nil {
		return nil, err
	}
	var s Suite
	folder := path
	switch tasks := filepath.Join(path, "tasks.tsv"); {
	case !isFolder(path):
		folder = filepath.Dir(path)
		s.Cases, err = readTasks(path)
	case exists(tasks):
		s.Cases, err = readTasks(tasks)
	default:
		s.Cases, err = findCases(path)
	}
	if err != nil {
		return nil, err
	}
	if s.Protocol, err = readProtocol(folder); err != nil {
		return nil, err
	}
	return &s, nil
}

func readTasks(path string) ([]Case, error) {
	data, err := readText(path)
	if err != nil {
		return nil, err
	}
	records, err := sheet.Parse(string(data), path)
	if err != nil {
		return nil, err
	}
	column := func(r sheet.Record, name string) int {
		return slices.IndexFunc(r.Cells, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), name) })
	}
	first := slices.IndexFunc(records, func(r sheet.Record) bool {
		return min(column(r, "case"), column(r, "source"), column(r, "target"), column(r, "reference")) >= 0
	})
	if first < 0 {
		return nil, &syntax.Error{File: path, Line: 1, Cause: "not a list of tasks: expected the columns case, source, target and reference"}
	}
	var cases []Case
	for _, r := range records[first+1:] {
		if r.Comment != "" {
			continue
		}
		cell := func(name string) string { return strings.TrimSpace(r.Cell(column(records[first], name))) }
		file := func(name string) string { return beside(path, cell(name)) }
		c := Case{cell("case"), file("source"), file("target"), file("reference")}
		if c.Name == "" || c.Source == "" || c.Target == "" {
			return nil, &syntax.Error{File: path, Line: r.Line, Cause: "a task needs a case, a source and a target"}
		}
		if slices.ContainsFunc(cases, func(other Case) bool { return other.Name == c.Name }) {
			return nil, &syntax.Error{File: path, Line: r.Line, Cause: fmt.Sprintf("the case %q is listed twice", c.Name)}
		}
		cases = append(cases, c)
	}
	if len(cases) == 0 {
		return nil, &syntax.Error{File: path, Cause: "it lists no task"}
	}
	return cases, nil
}

// beside resolves a location against the folder of the file that names it.
func beside(file, location string) string {
	if location == "" || filepath.IsAbs(location) || strings.HasPrefix(location, "file:") {
		return location
	}
	return filepath.Join(filepath.Dir(file), filepath.FromSlash(strings.ReplaceAll(location, `\`, "/")))
}

// findCases reads a MELT local track, or the folder of one of its cases.
func findCases(track string) ([]Case, error) {
	entries, err := os.ReadDir(track)
	if err != nil {
		return nil, err
	}
	folders := []string{track}
	for _, entry := range entries {
		folders = append(folders, filepath.Join(track, entry.Name()))
	}
	var cases []Case
	for _, folder := range folders {
		c := Case{filepath.Base(folder), filepath.Join(folder, "source.rdf"), filepath.Join(folder, "target.rdf"), ""}
		if reference := filepath.Join(folder, "reference.rdf"); exists(reference) {
			c.Reference = reference
		}
		if exists(c.Source) || exists(c.Target) {
			cases = append(cases, c)
		}
	}
	if len(cases) == 0 {
		return nil, &syntax.Error{File: track, Cause: "not a suite: it holds no tasks.tsv, and no folder with source.rdf and target.rdf"}
	}
	return cases, nil
}

func readProtocol(folder string) (p Protocol, err error) {
	if path := filepath.Join(folder, "protocol.json"); exists(path) {
		data, err := readText(path)
		if err != nil {
			return p, err
		}
		var file struct {
			Relations Relations
			Partial   bool
		}
		decoder := json.NewDecoder(bytes.NewReader(data))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&file); err != nil {
			return p, &syntax.Error{File: path, Cause: `expected JSON such as {"relations": "equivalence", "partial": false}: ` + err.Error()}
		}
		if p.Relations, p.Partial = file.Relations, file.Partial; !slices.Contains([]Relations{Exact, Equivalence, Split}, p.Relations) {
			return p, &syntax.Error{File: path, Cause: fmt.Sprintf("relations: %q is not one of equivalence, split", p.Relations)}
		}
	}
	if path := filepath.Join(folder, "judged.txt.gz"); exists(path) {
		data, err := readText(path)
		if err != nil {
			return p, err
		}
		p.Judged = map[string]bool{}
		for line := range strings.Lines(string(data)) {
			p.Judged[strings.TrimRight(line, "\r\n")] = true
		}
	}
	return p, nil
}

func readText(path string) ([]byte, error) {
	file, name, err := input.Open(path, nil)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return input.ReadAll(file, syntax.Options{File: name})
}

// exists also holds for a file that cannot be read, so that reading it reports why.
func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil || errors.Is(err, fs.ErrPermission)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
