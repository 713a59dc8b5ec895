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
	peers
	found results
}

// results holds the correspondences of each case.
type results [][]alignment.Correspondence

func main() {
	log.SetFlags(0)
	folder := flag.String("tracks", "../shared/tracks", "the folder of the benchmark tracks")
	output := flag.String("o", "docs/evaluation.md", "the page to write")
	flag.Parse()
	var all []track
	for _, p := range published() {
		loaded, err := tracks.Load(context.Background(), *folder, p.track)
		if err != nil {
			log.Fatal(err)
		}
		t := track{Track: loaded, peers: p}
		t.found = t.align(settings(config.Auto), t.entailed)
		all = append(all, t)
	}
	sections := map[string]string{
		"Tracks": trackTable(all), "Subsumptions": subsumptionTable(all), "Calibration": calibrationTable(all),
		"Experiments": experimentTable(all), "Evidence": evidenceTable(all), "Coherence": coherenceTable(all),
	}
	if err := atomicfile.Write(*output, func(w io.Writer) error {
		return template.Must(template.New("page").Parse(page)).Execute(w, sections)
	}); err != nil {
		log.Fatal(err)
	}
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
