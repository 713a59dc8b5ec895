// Package cli is the iliads command: flags, terminal output and exit statuses. Each
// command has a file; none holds matching logic.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/plain"
	"github.com/iliads/iliads/internal/version"
)

// status is an error that only sets the exit status: the command has said all it has to.
type status int

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// The exit statuses beside 0. Any other error is printed and counts as bad input.
const (
	statusConflict    status = 1 // check found a conflict, diff a change, or eval too low a score
	statusBadInput    status = 2
	statusIncomplete  status = 3 // check could not decide, or --timeout ended the run
	statusInterrupted status = 130
)

// app is what all commands share.
type app struct {
	stdin  io.Reader
	stdout io.Writer
	*console
	reading readingFlags
	// inputs holds the source and the target, once they are loaded.
	inputs [2]*iliads.Ontology
}

// Main runs the command that the process was started with, and returns its exit status.
func Main() int {
	spareMemory()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills at once
	return Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
}

// Run runs one command line. The end of ctx counts as an interrupt.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, console: newConsole(stderr)}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	if len(args) == 0 {
		root.InitDefaultHelpCmd()
		a.line(strings.TrimSpace(root.UsageString()))
		return int(statusBadInput)
	}
	cmd, err := root.ExecuteContextC(ctx)
	a.endProgress()
	if s, ok := errors.AsType[status](err); ok || err == nil {
		return int(s)
	}
	switch _, usage := errors.AsType[usageError](err); {
	case ctx.Err() != nil:
		a.line("iliads: interrupted")
		return int(statusInterrupted)
	case errors.Is(err, context.DeadlineExceeded):
		a.line("iliads: the time limit was reached before there was a result")
		return int(statusIncomplete)
	case usage:
		a.line(fmt.Sprintf("iliads: %v\nRun '%s --help' for its usage.", err, cmd.CommandPath()))
	case cmd == root: // cobra's own words on an unknown command
		a.line("iliads: " + strings.TrimSpace(err.Error()) + "\nRun 'iliads --help' for the commands.")
	default:
		a.line("iliads: " + plain.Line(err.Error()))
	}
	return int(statusBadInput)
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "iliads",
		Short: "Align and integrate OWL ontologies",
		Long: `iliads finds the classes, properties and individuals of two ontologies that are the
same or subsume one another, and keeps the result logically coherent.

Results go to standard output or -o; progress and warnings go to standard error.
An input is an ontology, a schema or a table: a path, a file: URL, or - for standard input.

Exit status: 0 done; 1 check found a conflict, diff a change, or eval too low a score;
2 bad usage or input; 3 check could not decide, or --timeout ended the run early.`,
		Example:       "  iliads align source.owl target.owl -o alignment.rdf",
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.PersistentFlags().BoolVarP(&a.quiet, "quiet", "q", false, "print no progress, warnings or summary")
	root.PersistentFlags().BoolVar(&a.lines, "progress", false, "print the progress of long work as lines, on a terminal or not")
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usagef("%v", err) })
	root.AddCommand(
		a.alignCommand(),
		a.linkCommand(),
		a.dedupeCommand(),
		a.reviewCommand(),
		a.serveCommand(),
		a.explainCommand(),
		a.checkCommand(),
		a.repairCommand(),
		a.mergeCommand(),
		a.convertCommand(),
		a.diffCommand(),
		a.evalCommand(),
		a.tuneCommand(),
		a.inspectCommand(),
		a.modelCommand(),
	)
	a.reading.register(root.Commands())
	return root
}

// usageError is a fault in the command line itself.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error {
	return usageError(plain.Line(fmt.Sprintf(format, args...)))
}

// arguments accepts any of the given numbers of arguments, of which one may be "-".
func arguments(counts ...int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if !slices.Contains(counts, len(args)) {
			return usagef("got %s; expected: iliads %s", plain.Count(len(args), "argument"), cmd.Use)
		}
		if i := slices.Index(args, "-"); i >= 0 && slices.Contains(args[i+1:], "-") {
			return usagef("only one of the inputs can be standard input")
		}
		return nil
	}
}

// choices makes the shell complete a flag with the given values.
func choices(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that was not defined.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
