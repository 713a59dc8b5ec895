package cli

import (
	"cmp"
	"context"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/config"
)

// alignFlags holds the flags that steer matching, for every command that aligns.
type alignFlags struct {
	cmd        *cobra.Command
	given      iliads.Options
	threshold  float64
	config     string
	decisions  string
	rule       string
	parameters string
	background []string
	timeout    timeout
	// configText is the content of config, once options has read it.
	configText []byte
}

func (f *alignFlags) register(cmd *cobra.Command) {
	f.cmd = cmd
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.given.Profile, "profile", "", "`NAME` of a set of settings: "+strings.Join(config.Profiles(), ", ")+" (default auto)")
	flags.StringVar(&f.given.Structure, "structure", "", "`NAME` of the structural scorer: "+strings.Join(config.Structures(), ", "))
	flags.StringSliceVar(&f.given.Kinds, "kinds", nil, "report only this `LIST` of class, property, individual")
	flags.StringSliceVar(&f.given.Relations, "relations", nil, "report only this `LIST` of equivalence, subsumption")
	registerScope(cmd, &f.given.SourceScope, &f.given.TargetScope, &f.given.NoImported)
	flags.BoolVar(&f.given.Entailed, "entailed", false, "also report the nearest broader and narrower partners that follow")
	flags.Float64Var(&f.threshold, "threshold", 0, "accept pairs from confidence `X`, between 0 and 1 (default: the profile's)")
	flags.StringVar(&f.config, "config", "", "read settings from a YAML `FILE`")
	flags.StringVar(&f.decisions, "decisions", "", "honour the confirmed and rejected pairs of an SSSOM `FILE`")
	flags.StringArrayVar(&f.background, "background", nil, "take synonyms and bridges from an ontology or SSSOM `FILE`; repeatable")
	flags.StringVar(&f.rule, "rule", "", "match individuals by the link rule in a YAML `FILE`")
	flags.BoolVar(&f.given.OneToOne, "one-to-one", false, "give each entity at most one equivalent")
	flags.StringVar(&f.given.Model, "model", "", "also match by meaning, with a sentence-embedding `MODEL`: auto, a pulled model's name, or a folder")
	flags.Uint64Var(&f.given.Seed, "seed", 0, "fix random choices by the number `N`")
	f.timeout.register(cmd, "stop after this long, such as 30s, and keep what was found")
	choices(cmd, "profile", config.Profiles()...)
	choices(cmd, "structure", config.Structures()...)
	choices(cmd, "kinds", "class", "property", "individual")
	choices(cmd, "relations", "equivalence", "subsumption")
}

// files returns the paths that the flags name, which an output must not overwrite.
func (f *alignFlags) files() []string {
	return append([]string{f.config, f.decisions, f.rule, f.parameters}, f.background...)
}

// options checks the flags and reads the files that they name.
func (f *alignFlags) options(ctx context.Context, a *app) (opts iliads.Options, err error) {
	opts = f.given
	opts.Progress, opts.Warn = a.progress, a.warn
	if f.cmd.Flags().Changed("threshold") {
		opts.Threshold = &f.threshold
	}
	if err := opts.Validate(); err != nil {
		return opts, usagef("%v", err)
	}
	if f.config != "" {
		data, name, err := a.readText(ctx, f.config)
		if err != nil {
			return opts, err
		}
		f.configText = data
		if opts.Config, err = iliads.ParseConfig(data, name); err != nil {
			return opts, err
		}
	}
	if opts.Rule, err = a.loadRule(ctx, f.rule); err != nil {
		return opts, err
	}
	if opts.Decisions, err = a.loadDecisions(ctx, f.decisions); err != nil {
		return opts, err
	}
	for _, location := range f.background {
		if err := a.addBackground(ctx, location, &opts); err != nil {
			return opts, err
		}
	}
	return opts, nil
}

// load is options for a command with two inputs. It reads the decisions after those, since they
// may name entities as the inputs do.
func (f alignFlags) load(ctx context.Context, a *app, sourcePath, targetPath string) (source, target *iliads.Ontology, opts iliads.Options, err error) {
	decisions := f.decisions
	f.decisions = ""
	if opts, err = f.options(ctx, a); err != nil {
		return nil, nil, opts, err
	}
	if source, target, err = a.loadPair(ctx, sourcePath, targetPath); err == nil {
		opts.Decisions, err = a.loadDecisions(ctx, decisions)
	}
	return source, target, opts, err
}

// settings returns every value that the flags amount to. Call options first.
func (f *alignFlags) settings() (s config.Settings, err error) {
	var file *config.File
	if f.configText != nil {
		if file, err = config.Parse(f.configText, f.config); err != nil {
			return s, err
		}
	}
	if s, err = file.Settings(f.given.Profile); err != nil {
		return s, err
	}
	s.Structure, s.Seed = cmp.Or(f.given.Structure, s.Structure), cmp.Or(f.given.Seed, s.Seed)
	if f.cmd.Flags().Changed("threshold") {
		s.Threshold = f.threshold
	}
	return s, nil
}
