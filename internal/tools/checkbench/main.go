// Command checkbench times `iliads check` beside two classifiers, Konclude and ELK, as whole
// processes on the same files, and prints a Markdown table.
//
//	checkbench [-iliads PROGRAM] [-elk CLASSPATH] [-classes N] [-runs N] [FILE.ofn...]
//
// The files must be in the functional syntax, which is the only one that all three read. A
// generated OWL 2 EL ontology is timed after them. ELK runs only if its jars are given.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

type reasoner struct {
	name    string
	command func(file string) []string
	// failure is the lowest exit status that says that it did not finish.
	failure int
}

func main() {
	log.SetFlags(0)
	program := flag.String("iliads", "iliads", "the program to time")
	elk := flag.String("elk", "", "the class path of ELK's command line")
	classes := flag.Int("classes", 300_000, "the size of the generated ontology, or 0 for none")
	runs := flag.Int("runs", 3, "runs of each reasoner, of which the median counts")
	flag.Parse()
	workers := strconv.Itoa(runtime.NumCPU())
	reasoners := []reasoner{
		{"iliads check", func(file string) []string { return []string{*program, "check", file} }, 2},
		{"Konclude", func(file string) []string { return []string{"Konclude", "classification", "-w", workers, "-i", file} }, 1},
	}
	if *elk != "" {
		reasoners = append(reasoners, reasoner{"ELK", func(file string) []string {
			return []string{"java", "-cp", *elk, "org.semanticweb.elk.cli.Main", "-q", "--classify", "-w", workers, "-i", file}
		}, 1})
	}
	if err := compare(reasoners, flag.Args(), *classes, max(*runs, 1)); err != nil {
		log.Fatal(err)
	}
}

func compare(reasoners []reasoner, files []string, classes, runs int) error {
	if classes > 0 {
		folder, err := os.MkdirTemp("", "checkbench")
		if err != nil {
			return err
		}
		defer os.RemoveAll(folder)
		files = append(files, filepath.Join(folder, fmt.Sprintf("generated-%d.ofn", classes)))
		if err := save(files[len(files)-1], classes); err != nil {
			return err
		}
	}
	fmt.Print("| Ontology |")
	for _, r := range reasoners {
		fmt.Print(" ", r.name, " |")
	}
	fmt.Printf(" Our verdict |\n|---|%s---|\n", strings.Repeat("---:|", len(reasoners)))
	for _, file := range files {
		if err := row(reasoners, file, runs); err != nil {
			return err
		}
	}
	return nil
}

func save(path string, classes int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	generate(out, classes)
	return errors.Join(out.Flush(), file.Close())
}

// row runs the reasoners in turns, so that a change in the machine's speed falls on all of them.
func row(reasoners []reasoner, file string, runs int) error {
	times, verdict := make([][]time.Duration, len(reasoners)), ""
	for turn := range runs * len(reasoners) {
		i := turn % len(reasoners)
		command, start := reasoners[i].command(file), time.Now()
		cmd := exec.Command(command[0], command[1:]...)
		output, err := cmd.CombinedOutput()
		if status := cmd.ProcessState.ExitCode(); status < 0 || status >= reasoners[i].failure {
			return fmt.Errorf("%s on %s: %w\n%s", reasoners[i].name, file, err, output)
		}
		if times[i] = append(times[i], time.Since(start)); i == 0 {
			lines := strings.Split(strings.TrimSpace(string(output)), "\n")
			verdict = lines[len(lines)-1]
		}
	}
	fmt.Print("| ", filepath.Base(file), " |")
	for _, all := range times {
		slices.Sort(all)
		fmt.Printf(" %.2f s |", all[len(all)/2].Seconds())
	}
	fmt.Println("", verdict, "|")
	return nil
}
