package cli

import (
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads/internal/embedding"
	"github.com/iliads/iliads/internal/embedding/hub"
	"github.com/iliads/iliads/internal/plain"
)

func (a *app) modelCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "model",
		Short: "Download or list the sentence-embedding models that --model uses",
		Example: `  iliads model pull
  iliads align german.owl english.owl --model auto`,
		RunE: func(*cobra.Command, []string) error {
			return usagef("expected: iliads model pull [NAME], or iliads model list")
		},
	}
	cmd.AddCommand(&cobra.Command{
		Use:   "pull [NAME]",
		Short: "Download a model from the Hugging Face hub; without a name, the two that auto chooses from",
		Long: `Downloads a model into the Hugging Face cache, and checks its files. Without a name it
fetches the two that --model auto chooses from, 570 MB in all. Run it again to resume
or repair a download. HF_HOME, HF_ENDPOINT, HF_TOKEN and the like are honoured.`,
		Args: cobra.MaximumNArgs(1),
		RunE: a.pullModels,
	}, &cobra.Command{
		Use:   "list",
		Short: "List the models that are on this machine, and those that auto lacks",
		Args:  cobra.NoArgs,
		RunE:  a.listModels,
	})
	return cmd
}

func (a *app) pullModels(cmd *cobra.Command, names []string) error {
	const megabyte = 1_000_000
	if len(names) == 0 || names[0] == embedding.Auto {
		names = []string{embedding.English, embedding.Multilingual}
	}
	progress := func(file string, done, total int64) {
		a.progressOf(fmt.Sprintf("%s, of %d MB:", file, total/megabyte+1), int(done/megabyte), int(total/megabyte+1))
	}
	if hub.IsSet("HF_HUB_DISABLE_PROGRESS_BARS") {
		progress = nil
	}
	for _, name := range names {
		m, err := embedding.Pull(cmd.Context(), name, progress)
		if err != nil {
			return err
		}
		a.endProgress()
		a.say("%s is ready in %s", m.Name, m.Folder())
	}
	return nil
}

func (a *app) listModels(cmd *cobra.Command, _ []string) error {
	models, err := embedding.Pulled()
	if err != nil {
		return err
	}
	const missing = "missing; run: iliads model pull"
	folders := map[string]string{embedding.English: missing, embedding.Multilingual: missing}
	uses := map[string]string{embedding.English: "English", embedding.Multilingual: "other languages"}
	for _, m := range models {
		folders[m.Name] = m.Folder()
	}
	rows := [][]string{{"model", "auto uses it for", "folder"}}
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		rows = append(rows, []string{embedding.ShortName(name), uses[name], folders[name]})
	}
	return a.write(cmd.Context(), "", func(w io.Writer) error { return plain.Table(w, slices.Values(rows)) })
}
