//go:build linux

package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	timesHeading  = "| Pair | Input MB | Seconds | CPU seconds | Times rapper | Peak MB | F1 | Phases |\n|---|--:|--:|--:|--:|--:|--:|---|"
	growthHeading = "| Growth | Time | Time, turn by turn | Memory |\n|---|--:|--:|--:|"
)

func (r result) row() string {
	m := median(r.runs)
	return fmt.Sprintf("| %s | %.1f | %.3f | %.3f | %.1f | %.0f | %s | %s |", r.Name, r.megabytes,
		m.wall.Seconds(), m.cpu.Seconds(), m.wall.Seconds()/median(r.parses).wall.Seconds(), m.peakMB, r.f1, shares(m))
}

// growthFrom gives the ratio of the medians, and the range of the ratios within one turn.
func (r result) growthFrom(smaller result) string {
	var ratios []float64
	for turn, m := range r.runs {
		ratios = append(ratios, m.wall.Seconds()/smaller.runs[turn].wall.Seconds())
	}
	from, to := median(smaller.runs), median(r.runs)
	return fmt.Sprintf("| %s to %d | %.1f× | %.1f to %.1f× | %.1f× |", smaller.Name, r.size,
		to.wall.Seconds()/from.wall.Seconds(), slices.Min(ratios), slices.Max(ratios), to.peakMB/from.peakMB)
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
