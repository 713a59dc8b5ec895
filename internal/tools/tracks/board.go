package tracks

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Entry is a track's row on the board of rivals.
type Entry struct {
	Name, Family string
	// Rival is the best other matcher, and Best its F1. Released is that of the first release.
	Rival          string
	Best, Released float64
}

// Floor returns the F1 below which a track is short: 0.02 under its best rival, or 0.03
// under the first release.
func (e Entry) Floor() float64 { return math.Round(1000*max(e.Best-0.02, e.Released-0.03)) / 1000 }

// Board reads board.tsv in a folder of tracks: a track, its family, and an F1 for each matcher.
func Board(folder string) ([]Entry, error) {
	data, err := os.ReadFile(filepath.Join(folder, "board.tsv"))
	if err != nil {
		return nil, err
	}
	var entries []Entry
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	columns := strings.Fields(lines[0])
	for _, line := range lines[1:] {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		if len(cells) != len(columns) {
			return nil, fmt.Errorf("board.tsv: the row of %s has %d cells, not %d", cells[0], len(cells), len(columns))
		}
		e := Entry{Name: cells[0], Family: cells[1]}
		for i, cell := range cells {
			switch f1, err := strconv.ParseFloat(cell, 64); {
			case err != nil:
			case columns[i] == "released":
				e.Released = f1
			case f1 > e.Best:
				e.Rival, e.Best = columns[i], f1
			}
		}
		entries = append(entries, e)
	}
	return entries, nil
}
