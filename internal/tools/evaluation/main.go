// Command evaluation measures every track and writes the evaluation page. Run it from the
// root of the repository.
//
//	evaluation [-tracks FOLDER] [-o FILE]
package main

import (
	"context"
	_ "embed"
	"flag"
	"fmt"
	"io"
	"log"
	"os/exec"
	"strconv"
	"strings"
	"text/template"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/atomicfile"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/tools/tracks"
)

//go:embed page.md.tmpl
var page string

// track is a loaded track with its alignments under the default settings.
type track struct {
	*tracks.Track
	entry tracks.Entry
	found results
	// entailed says that the references hold what follows from the equivalences.
	entailed bool
	// leftOut is the F1 under weights fitted without the track, or 0 if it is not in the fit.
	leftOut float64
}

// results holds the correspondences of each case.
type results [][]alignment.Correspondence

func main() {
	log.SetFlags(0)
	folder := flag.String("tracks", "../shared/tracks", "the folder of the benchmark tracks")
	output := flag.String("o", "docs/evaluation.md", "the page to write")
	flag.Parse()
	board, err := tracks.Board(*folder)
	if err != nil {
		log.Fatal(err)
	}
	var all []track
	leftOut := leaveOut(*folder, board)
	for _, entry := range board {
		log.Println(entry.Name)
		loaded, err := tracks.Load(context.Background(), *folder, entry.Name)
		if err != nil {
			log.Fatal(err)
		}
		t := track{Track: loaded, entry: entry, entailed: loaded.Protocol.Relations == eval.Split, leftOut: leftOut[entry.Name]}
		t.found = t.align(settings(config.Auto), t.entailed)
		all = append(all, t)
	}
	sections := map[string]string{
		"Families": familyTable(all), "Tracks": trackTable(all), "Confident": confidentTable(all),
		"Subsumptions": subsumptionTable(all), "Calibration": calibrationTable(all),
		"Experiments": experimentTable(all), "Evidence": evidenceTable(all), "Coherence": coherenceTable(all),
	}
	if err := atomicfile.Write(*output, func(w io.Writer) error {
		return template.Must(template.New("page").Parse(page)).Execute(w, sections)
	}); err != nil {
		log.Fatal(err)
	}
}

// leaveOut runs the fit of the weights, which lies beside them, on the schema tracks.
func leaveOut(folder string, board []tracks.Entry) map[string]float64 {
	arguments := []string{"run", "./similarity/internal/fit", "-leave-out", folder}
	for _, e := range board {
		if e.Family == "schema" {
			arguments = append(arguments, e.Name)
		}
	}
	output, err := exec.Command("go", arguments...).Output()
	if err != nil {
		log.Fatal("fit: ", err)
	}
	scores := map[string]float64{}
	for line := range strings.Lines(string(output)) {
		if name, f1, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
			scores[name], _ = strconv.ParseFloat(f1, 64) // fit printed a number
		}
	}
	return scores
}

func settings(profile string) config.Settings {
	s, err := config.Default(profile)
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func (t track) align(s config.Settings, entailed bool) results {
	found := make(results, len(t.Cases))
	report := engine.Report{NoEvidence: true, Entailed: entailed}
	_ = parallel.Blocks(context.Background(), len(t.Cases), 1, func(_, i, _ int) { // the context never ends
		outcome, err := engine.Run(context.Background(), t.Cases[i].Source, t.Cases[i].Target, engine.Options{Settings: s, Report: report})
		if err != nil {
			log.Fatalf("%s: %v", t.Name, err)
		}
		found[i] = outcome.Alignment.Correspondences
	})
	return found
}

func (t track) score(found results) (total eval.Score) {
	for i, c := range t.Cases {
		total = total.Add(c.Compare(found[i], t.Protocol).Score)
	}
	return total
}

// table is Markdown whose columns after the first hold figures.
type table struct{ strings.Builder }

func newTable(header ...string) *table {
	t := &table{}
	t.row(header...)
	t.WriteString("|---|" + strings.Repeat("--:|", len(header)-1) + "\n")
	return t
}

func (t *table) row(cells ...string) { fmt.Fprintf(t, "| %s |\n", strings.Join(cells, " | ")) }

func figure(x float64) string { return fmt.Sprintf("%.3f", x) }
