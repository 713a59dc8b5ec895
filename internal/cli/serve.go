package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/httpguard"
	"github.com/iliads/iliads/internal/melt"
)

// listenFlags says where a command that serves HTTP listens.
type listenFlags struct {
	address string
	hosts   []string
}

func (l *listenFlags) register(cmd *cobra.Command, address string) {
	cmd.Flags().StringVar(&l.address, "listen", address, "listen on `ADDR`, as HOST:PORT; port 0 takes a free one")
	cmd.Flags().StringSliceVar(&l.hosts, "allow-host", nil, "also answer requests made to this host `NAME`")
}

func (l *listenFlags) open(ctx context.Context) (*httpguard.Server, error) {
	return httpguard.Listen(ctx, l.address, l.hosts...)
}

func (a *app) serveCommand() *cobra.Command {
	var flags alignFlags
	var listen listenFlags
	var config melt.Config
	var mebibytes uint32
	var jobs uint16
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Answer MELT's POST /match over HTTP",
		Long: `Serve speaks the HTTP protocol of MELT, the OAEI's evaluation toolkit. It takes the
ontologies as uploads, or as file: URLs under the folder that --root names.`,
		Example: `  iliads serve
  curl -F source=@a.owl -F target=@b.owl http://127.0.0.1:8080/match`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if mebibytes == 0 || jobs == 0 {
				return usagef("--max-size and --jobs must be at least 1")
			}
			config.MaxSize, config.Jobs = int64(mebibytes)<<20, int(jobs)
			return a.serve(cmd.Context(), config, &listen, &flags)
		},
	}
	listen.register(cmd, "127.0.0.1:8080")
	cmd.Flags().StringVar(&config.Root, "root", "", "accept file: URLs under this `DIR`")
	cmd.Flags().Uint32Var(&mebibytes, "max-size", 1024, "refuse a request, or an unpacked input, above `N` MiB")
	cmd.Flags().Uint16Var(&jobs, "jobs", 2, "work on at most `N` requests at once")
	flags.register(cmd)
	cmd.Flags().Lookup("timeout").Usage = "stop each alignment after this long, such as 30s, and answer with what was found"
	return cmd
}

func (a *app) serve(ctx context.Context, config melt.Config, listen *listenFlags, flags *alignFlags) (err error) {
	if config.Options, err = flags.options(ctx, a); err != nil {
		return err
	}
	a.endProgress()
	config.Options.Progress = nil
	config.Log = func(message string) { a.say("%s", message) }
	config.Align = func(ctx context.Context, source, target *iliads.Ontology, opts iliads.Options) (*iliads.Result, error) {
		ctx, cancel := flags.timeout.start(ctx)
		defer cancel()
		result, err := iliads.Align(ctx, source, target, opts)
		if result != nil && errors.Is(err, context.DeadlineExceeded) {
			a.warn("--timeout ended an alignment early")
			return result, nil
		}
		return result, err
	}
	endpoint, err := melt.New(config)
	if err != nil {
		return err
	}
	defer endpoint.Close()
	server, err := listen.open(ctx)
	if err != nil {
		return err
	}
	a.say("Answering MELT's requests at this address; Ctrl-C stops.")
	fmt.Fprintln(a.stdout, server.URL()+"/match")
	return server.Serve(ctx, endpoint)
}
