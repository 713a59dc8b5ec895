//go:build linux

package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/iliads/iliads/eval"
)

// patience is the time after which a job is not run once more.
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
func (b bench) median(program string, args ...string) (measurement, error) {
	var all []measurement
	peak := 0.0
	for start := time.Now(); len(all) == 0 || len(all) < b.runs && time.Since(start) < patience; {
		m, err := run(program, args...)
		if err != nil {
			return m, err
		}
		all, peak = append(all, m), max(peak, m.peakMB)
	}
	slices.SortFunc(all, func(x, y measurement) int { return cmp.Compare(x.wall, y.wall) })
	m := all[len(all)/2]
	m.peakMB = peak
	return m, nil
}

func (b bench) row(j job) (string, error) {
	if j.shape != "" {
		j.Source, j.Target, j.Reference = generated(b.folder)
		if _, err := run(os.Args[0], "generate", string(j.shape), strconv.Itoa(j.size), "1", b.folder); err != nil {
			return "", err
		}
	}
	output := filepath.Join(b.folder, "alignment.rdf")
	ours, err := b.median(b.program, "align", j.Source, j.Target, "-o", output, "--timings")
	if err != nil {
		return "", err
	}
	parsing, megabytes, err := b.parse(j.Source, j.Target)
	if err != nil {
		return "", err
	}
	f1, err := b.score(output, j.Reference)
	return fmt.Sprintf("| %s | %.1f | %.3f | %.3f | %.1f | %.0f | %s | %s |", j.Name, megabytes,
		ours.wall.Seconds(), ours.cpu.Seconds(), ours.wall.Seconds()/parsing.Seconds(), ours.peakMB, f1, shares(ours)), err
}

// parse returns the time that rapper takes for the files, one after the other, and their size.
func (b bench) parse(files ...string) (total time.Duration, megabytes float64, err error) {
	for _, file := range files {
		syntax := "rdfxml"
		if filepath.Ext(file) == ".ttl" {
			syntax = "turtle"
		}
		m, err := b.median("rapper", "--count", "--quiet", "--ignore-errors", "--ignore-warnings", "--feature", "noNet", "--input", syntax, file)
		if err != nil {
			return 0, 0, err
		}
		info, err := os.Stat(file)
		if err != nil {
			return 0, 0, err
		}
		total, megabytes = total+m.wall, megabytes+float64(info.Size())/1e6
	}
	return total, megabytes, nil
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

// shares lists the phases that took a twentieth of the time or more.
func shares(m measurement) string {
	var parts []string
	for _, match := range regexp.MustCompile(`(?m)^time: (\w+) ([\d.]+) s$`).FindAllStringSubmatch(m.stderr, -1) {
		if seconds, err := strconv.ParseFloat(match[2], 64); err == nil && 20*seconds >= m.wall.Seconds() {
			parts = append(parts, fmt.Sprintf("%s %.0f%%", match[1], 100*seconds/m.wall.Seconds()))
		}
	}
	return strings.Join(parts, ", ")
}
