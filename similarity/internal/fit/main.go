// Command fit fits the weights of package schema to benchmark tracks and to generated near
// misses, and prints them. With -leave-out it also aligns each track under weights that
// were fitted without it, and prints its name and F1. Some features depend
// on the matches, so after a change fit again until the weights stay.
//
//	fit [-leave-out] FOLDER TRACK...
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"slices"

	"github.com/iliads/iliads/internal/tools/tracks"
	"github.com/iliads/iliads/similarity/internal/schema"
)

// nearMissPairs is how many pairs of ontologies are generated. Together they count for
// nearMissShare tracks, since hardly any may be taken for a match.
const nearMissPairs, nearMissShare = 20, 3

func main() {
	leaveOut := flag.Bool("leave-out", false, "also score each track under weights fitted without it")
	flag.Parse()
	if flag.NArg() < 3 {
		log.Fatal("usage: fit [-leave-out] FOLDER TRACK TRACK...")
	}
	if err := run(context.Background(), flag.Arg(0), flag.Args()[1:], *leaveOut); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, folder string, names []string, leaveOut bool) error {
	generated, err := tracks.NearMisses(ctx, 0, nearMissPairs)
	if err != nil {
		return err
	}
	all := []*sample{{Track: generated, share: nearMissShare}}
	for _, name := range names {
		track, err := tracks.Load(ctx, folder, name)
		if err != nil {
			return err
		}
		all = append(all, &sample{Track: track, share: 1})
	}
	for _, s := range all {
		if _, err = s.align(ctx, nil, s.observe); err != nil {
			return err
		}
	}
	for i, weight := range fit(all) {
		fmt.Printf("%s: %.1f\n", schema.Features()[i].Name, weight)
	}
	if !leaveOut {
		return nil
	}
	for _, s := range all[1:] {
		weights := fit(slices.DeleteFunc(slices.Clone(all), func(other *sample) bool { return other == s }))
		f1, err := s.align(ctx, weights, nil)
		if err != nil {
			return err
		}
		fmt.Printf("%s\t%.4f\n", s.Name, f1)
	}
	return nil
}
