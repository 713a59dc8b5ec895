//go:build linux

package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/atomicfile"
)

// patience is the time after which rapper is not run once more.
const patience = 20 * time.Second

// bench runs everything heavy as a process of its own, since a child's peak memory
// starts from its parent's.
type bench struct {
	folder, program string
	runs            int
}

type measurement struct {
	wall, cpu      time.Duration
	peakMB         float64
	stdout, stderr string
}

func run(program string, args ...string) (measurement, error) {
	cmd := exec.Command(program, args...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return measurement{}, fmt.Errorf("%s: %w\n%s", filepath.Base(program), err, &stderr)
	}
	m := measurement{wall: time.Since(start), cpu: cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), stdout: stdout.String(), stderr: stderr.String()}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		m.peakMB = float64(usage.Maxrss) / 1024
	}
	return m, nil
}

// median returns the run with the median time, and the highest peak of any.
func median(runs []measurement) measurement {
	m := slices.SortedFunc(slices.Values(runs), func(x, y measurement) int { return cmp.Compare(x.wall, y.wall) })[len(runs)/2]
	for _, other := range runs {
		m.peakMB = max(m.peakMB, other.peakMB)
	}
	return m
}

// result is all that was measured of a job.
type result struct {
	job
	output string
	runs   []measurement
	// rapper holds the arguments with which rapper reads each file, and parses its times for both.
	rapper    [][]string
	parses    []measurement
	megabytes float64
	f1        string
}

// measure runs the jobs of a series, and rapper, in turns, so that a change in the machine's
// speed falls on all of them.
func (b bench) measure(series []job) (results []result, err error) {
	for i, j := range series {
		folder := filepath.Join(b.folder, strconv.Itoa(i))
		if j.shape != "" {
			j.Source, j.Target, j.Reference = generated(folder)
			if _, err := run(os.Args[0], "generate", string(j.shape), strconv.Itoa(j.size), "1", folder); err != nil {
				return nil, err
			}
		}
		r := result{job: j, output: folder + ".rdf"}
		for _, file := range []*string{&r.Source, &r.Target} {
			if *file, err = b.unzipped(*file); err == nil {
				err = b.addInput(&r, *file)
			}
			if err != nil {
				return nil, err
			}
		}
		results = append(results, r)
	}
	for turn := range b.runs * len(results) {
		r := &results[turn%len(results)]
		m, err := run(b.program, "align", r.Source, r.Target, "-o", r.output, "--timings")
		if err == nil {
			err = r.parse()
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.Name, err)
		}
		r.runs = append(r.runs, m)
	}
	for i := range results {
		r := &results[i]
		if r.f1, err = b.score(r.output, r.Reference); err != nil {
			return nil, fmt.Errorf("%s: %w", r.Name, err)
		}
	}
	return results, nil
}

// addInput notes a file's size, and how rapper reads the same triples.
func (b bench) addInput(r *result, file string) error {
	info, err := os.Stat(file)
	if err == nil && filepath.Ext(file) == ".obo" {
		file, err = b.triples(file)
	}
	if err != nil {
		return err
	}
	syntax := cmp.Or(map[string]string{".ttl": "turtle", ".nt": "ntriples"}[filepath.Ext(file)], "rdfxml")
	r.rapper = append(r.rapper, []string{"--count", "--quiet", "--ignore-errors", "--ignore-warnings", "--feature", "noNet", "--input", syntax, file})
	r.megabytes += float64(info.Size()) / 1e6
	return nil
}

// parse times rapper on the files, one after the other, unless it has had time enough.
func (r *result) parse() error {
	if len(r.parses) > 0 && time.Duration(len(r.parses))*r.parses[0].wall >= patience {
		return nil
	}
	var both measurement
	for _, args := range r.rapper {
		m, err := run("rapper", args...)
		if err != nil {
			return err
		}
		both.wall += m.wall
	}
	r.parses = append(r.parses, both)
	return nil
}

// triples returns the name of an N-Triples copy of a file that rapper cannot read.
func (b bench) triples(file string) (string, error) {
	empty, turtle := filepath.Join(b.folder, "empty.ttl"), filepath.Join(b.folder, "triples.ttl")
	if err := os.WriteFile(empty, []byte("<urn:empty> a <http://www.w3.org/2002/07/owl#Ontology> ."), 0o600); err != nil {
		return "", err
	}
	if _, err := run(b.program, "merge", file, empty, "-o", turtle); err != nil {
		return "", err
	}
	copied := filepath.Join(b.folder, filepath.Base(file)+".nt")
	return copied, atomicfile.Write(copied, func(w io.Writer) error {
		cmd := exec.Command("rapper", "--quiet", "--input", "turtle", "--output", "ntriples", turtle)
		cmd.Stdout = w
		return cmd.Run()
	})
}

// unzipped returns a plain copy of a gzipped file, which rapper cannot read, and any other file itself.
func (b bench) unzipped(file string) (string, error) {
	name, zipped := strings.CutSuffix(filepath.Base(file), ".gz")
	if !zipped {
		return file, nil
	}
	in, err := os.Open(file)
	if err != nil {
		return "", err
	}
	defer in.Close()
	text, err := gzip.NewReader(in)
	if err != nil {
		return "", fmt.Errorf("%s: %w", file, err)
	}
	plain := filepath.Join(b.folder, name)
	return plain, atomicfile.Write(plain, func(w io.Writer) error {
		_, err := io.Copy(w, text)
		return err
	})
}

// score returns the F1 of the equivalences, if there is a reference.
func (b bench) score(alignment, reference string) (string, error) {
	if reference == "" {
		return "", nil
	}
	m, err := run(b.program, "eval", alignment, reference, "--json")
	if err != nil {
		return "", err
	}
	var report eval.Report
	err = json.Unmarshal([]byte(m.stdout), &report)
	return fmt.Sprintf("%.3f", report.ByRelation["equivalence"].F1), err
}
