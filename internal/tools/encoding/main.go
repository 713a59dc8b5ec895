// Command encoding times the encoder beside ONNX Runtime, on the names of some ontologies and
// the same cores. Both times include tokenizing, and neither includes loading the model.
//
//	pip install onnxruntime 'tokenizers<1' numpy huggingface_hub
//	iliads model pull
//	go run ./internal/tools/encoding source.owl target.owl
//
// It exits with 1 if the encoder takes more than 1.25 times as long.
package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"maps"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/iliads/iliads/internal/embedding"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

const runs, limit = 3, 1.25

//go:embed onnx_runtime.py
var script string

func main() {
	python := flag.String("python", "python3", "the interpreter that has onnxruntime")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() == 0 {
		log.Fatal("usage: encoding [-python PROGRAM] ONTOLOGY...")
	}
	if err := compare(context.Background(), *python, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func compare(ctx context.Context, python string, files []string) error {
	labels, err := readLabels(ctx, files)
	if err != nil {
		return err
	}
	model, err := embedding.Find(embedding.English)
	if err != nil {
		return err
	}
	session, ours := &embedding.Session{Model: model}, math.Inf(1)
	if _, err := session.Encode(ctx, []string{"load the model"}); err != nil {
		return err
	}
	for range runs {
		start := time.Now()
		if _, err := session.Encode(ctx, labels); err != nil {
			return err
		}
		ours = min(ours, time.Since(start).Seconds())
	}
	input, err := json.Marshal(labels)
	if err != nil {
		return err
	}
	cores := runtime.GOMAXPROCS(0)
	cmd := exec.CommandContext(ctx, python, "-c", script, strconv.Itoa(cores), strconv.Itoa(runs))
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return err
	}
	var theirs struct {
		Version       string
		Float32, Int8 float64
	}
	if err := json.Unmarshal(output, &theirs); err != nil {
		return err
	}
	fmt.Printf("%d labels, %d cores, best of %d\niliads %.2f s\n", len(labels), cores, runs, ours)
	fmt.Printf("ONNX Runtime %s: %.2f s (ratio %.2f); with int8 weights %.2f s (ratio %.2f)\n",
		theirs.Version, theirs.Float32, ours/theirs.Float32, theirs.Int8, ours/theirs.Int8)
	if ours > limit*theirs.Float32 {
		return fmt.Errorf("the ratio is above %v", limit)
	}
	return nil
}

func readLabels(ctx context.Context, files []string) ([]string, error) {
	labels := map[string]bool{}
	for _, file := range files {
		o, err := load.Ontology(ctx, file, load.Options{})
		if err != nil {
			return nil, err
		}
		for e := range o.All(owl.Class) {
			labels[o.Label(e)] = true
		}
	}
	return slices.Sorted(maps.Keys(labels)), nil
}
