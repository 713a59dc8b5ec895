//go:build linux

// Command benchmark times whole runs of iliads beside rapper parsing the same two files,
// and prints Markdown tables. Run it from the root of the repository.
//
//	benchmark [-tracks FOLDER] [-largest N] [-only PATTERN] [-runs N]
//	benchmark generate SHAPE SIZE SEED FOLDER
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/atomicfile"
	"github.com/iliads/iliads/internal/synthetic"
)

// job is a pair to time: files that exist, or a shape and a size to generate.
type job struct {
	eval.Case
	shape synthetic.Shape
	size  int
}

func main() {
	log.SetFlags(0)
	tracks := flag.String("tracks", "../shared/tracks", "the folder of the benchmark tracks")
	largest := flag.Int("largest", 1_000_000, "the most entities a side to generate")
	only := flag.String("only", "", "time only the pairs whose name matches this regular expression")
	runs := flag.Int("runs", 5, "runs of each job, of which the median counts")
	flag.Parse()
	var err error
	if flag.Arg(0) == "generate" {
		err = generate(flag.Args()[1:])
	} else {
		err = timeAll(jobs(*tracks, *largest), *only, *runs)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// jobs returns the jobs in series: a pair of files alone, or the sizes of one shape.
func jobs(tracks string, largest int) [][]job {
	all := [][]job{{{Case: eval.Case{Name: "small pair", Source: "testdata/disease/clinic.ttl", Target: "testdata/disease/agency.owl"}}}}
	for _, track := range []string{"conference", "anatomy", "thesauri2007", "phenotypes", "doid-ordo", "envo-sweet", "units", "walmart-amazon", "dbp15k"} {
		suite, err := eval.LoadSuite(filepath.Join(tracks, track))
		if err != nil {
			log.Printf("leaving out %s: %v", track, err)
			continue
		}
		const fewCases = 2 // of a track with more, the first stands for all
		if len(suite.Cases) > fewCases {
			suite.Cases = suite.Cases[:1]
		}
		for _, c := range suite.Cases {
			all = append(all, []job{{Case: eval.Case{Name: track + " " + c.Name, Source: c.Source, Target: c.Target}}})
		}
	}
	for i, shape := range synthetic.Shapes() {
		sizes := []int{5_000, 50_000}
		if i < 2 {
			sizes = []int{10_000, 100_000, 1_000_000}
		}
		var series []job
		for _, size := range sizes {
			if size <= largest {
				series = append(series, job{eval.Case{Name: fmt.Sprintf("%s %d", shape, size)}, shape, size})
			}
		}
		all = append(all, series)
	}
	return all
}

func timeAll(jobs [][]job, only string, runs int) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "iliads-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	b := bench{folder: folder, program: filepath.Join(folder, "iliads"), runs: max(runs, 1)}
	if out, err := exec.Command("go", "build", "-o", b.program, "./cmd/iliads").CombinedOutput(); err != nil {
		return fmt.Errorf("building iliads: %w\n%s", err, out)
	}
	fmt.Println(timesHeading)
	var growth []string
	for _, series := range jobs {
		results, err := b.measure(slices.DeleteFunc(series, func(j job) bool { return !wanted.MatchString(j.Name) }))
		if err != nil {
			return err
		}
		for i, r := range results {
			if fmt.Println(r.row()); i > 0 {
				growth = append(growth, r.growthFrom(results[i-1]))
			}
		}
	}
	if len(growth) > 0 {
		fmt.Printf("\n%s\n%s\n", growthHeading, strings.Join(growth, "\n"))
	}
	return nil
}

// generated names the files that generate writes.
func generated(folder string) (source, target, reference string) {
	return filepath.Join(folder, "source.ttl"), filepath.Join(folder, "target.ttl"), filepath.Join(folder, "reference.tsv")
}

func generate(args []string) error {
	if len(args) != 4 {
		return fmt.Errorf("usage: benchmark generate SHAPE SIZE SEED FOLDER, where SHAPE is one of %v", synthetic.Shapes())
	}
	size, badSize := strconv.Atoi(args[1])
	seed, badSeed := strconv.ParseUint(args[2], 10, 64)
	pair, badShape := synthetic.New(synthetic.Shape(args[0]), size, seed)
	if err := errors.Join(badSize, badSeed, badShape, os.MkdirAll(args[3], 0o750)); err != nil {
		return err
	}
	source, target, reference := generated(args[3])
	return errors.Join(
		atomicfile.Write(source, func(w io.Writer) error { return pair.WriteSide(w, 0) }),
		atomicfile.Write(target, func(w io.Writer) error { return pair.WriteSide(w, 1) }),
		atomicfile.Write(reference, pair.WriteReference))
}
