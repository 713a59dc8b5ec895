package cli

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
)

// linkFlags holds the flags of the link command.
type linkFlags struct {
	output         outputFlags
	rule, saveRule string
	given          iliads.LinkOptions
	leftOver       leftOverFlags
	timeout        timeout
}

func (a *app) linkCommand() *cobra.Command {
	var f linkFlags
	cmd := &cobra.Command{
		Use:   "link SOURCE TARGET",
		Short: "Link two sets of records by a rule, learned without examples",
		Example: `  iliads link shops.ttl venues.ttl --save-rule rule.yaml
  iliads link shops.ttl venues.ttl --rule rule.yaml --format sameas -o links.nt`,
		Args: arguments(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.prepare(a, args); err != nil {
				return err
			}
			result, err := a.link(cmd.Context(), args[0], args[1], &f)
			if result == nil {
				return a.deliver(cmd.Context(), &f.output, nil, err)
			}
			if err := a.deliverRule(cmd.Context(), result.Rule, f.saveRule); err != nil {
				return err
			}
			return a.deliver(cmd.Context(), &f.output, &result.Result, f.leftOver.write(cmd.Context(), a, &result.Result, err))
		},
	}
	cmd.Flags().SortFlags = false
	f.output.register(cmd)
	cmd.Flags().StringVar(&f.rule, "rule", "", "apply the rule in a YAML `FILE`, and learn none")
	cmd.Flags().StringVar(&f.saveRule, "save-rule", "", "write the rule to a YAML `FILE`")
	cmd.Flags().Uint64Var(&f.given.Seed, "seed", 0, "fix the learner's random choices by the number `N`")
	cmd.Flags().BoolVar(&f.given.OneToOne, "one-to-one", false, "give each record at most one partner")
	registerScope(cmd, &f.given.SourceScope, &f.given.TargetScope, &f.given.NoImported)
	f.leftOver.register(cmd)
	f.timeout.register(cmd, "stop after this long, such as 30s, and keep what was found")
	return cmd
}

// prepare checks both outputs before any long work.
func (f *linkFlags) prepare(a *app, inputs []string) error {
	if f.saveRule == "-" && isStdout(f.output.path) || f.saveRule != "" && filepath.Clean(f.saveRule) == filepath.Clean(f.output.path) {
		return usagef("the rule and the links cannot both be written to %s: use -o for another file", f.saveRule)
	}
	inputs = append([]string{f.rule}, inputs...)
	if err := checkOutput(f.saveRule, inputs...); err != nil {
		return err
	}
	if err := f.output.prepare(a, inputs...); err != nil {
		return err
	}
	return f.leftOver.prepare(&f.output, inputs...)
}

func (a *app) link(ctx context.Context, sourcePath, targetPath string, f *linkFlags) (*iliads.LinkResult, error) {
	ctx, cancel := f.timeout.start(ctx)
	defer cancel()
	rule, err := a.loadRule(ctx, f.rule)
	if err != nil {
		return nil, err
	}
	source, target, err := a.loadPair(ctx, sourcePath, targetPath)
	if err != nil {
		return nil, err
	}
	opts := f.given
	opts.Rule, opts.OmitEvidence, opts.Progress = rule, !f.output.showsEvidence(), a.progress
	opts.Candidates, opts.Unmatched = f.leftOver.candidates, f.leftOver.unmatched != ""
	return iliads.Link(ctx, source, target, opts)
}

// loadRule reads a rule file, or returns nil for the location "".
func (a *app) loadRule(ctx context.Context, location string) (*iliads.Rule, error) {
	if location == "" {
		return nil, nil
	}
	data, name, err := a.readText(ctx, location)
	if err != nil {
		return nil, err
	}
	return iliads.ParseRule(data, name)
}

// deliverRule shows a rule in words, and saves it unless path is "".
func (a *app) deliverRule(ctx context.Context, rule *iliads.Rule, path string) error {
	if rule == nil {
		if path != "" {
			a.warn("there is no rule, so " + path + " was not written")
		}
		return nil
	}
	for line := range strings.SplitSeq(rule.String(), "\n") {
		a.say("%s", line)
	}
	if path == "" {
		return nil
	}
	text, err := rule.MarshalText()
	if err != nil {
		return err
	}
	return a.write(ctx, path, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}
