package cli

import (
	"io"
	"os"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestFlagsAreAsRecorded guards the scripts of users. Add a line to the record for a
// new command or flag; never change or remove one.
func TestFlagsAreAsRecorded(t *testing.T) {
	var flags []string
	for _, cmd := range (&app{console: newConsole(io.Discard)}).rootCommand().Commands() {
		flags = append(flags, cmd.Use)
		for _, set := range []*pflag.FlagSet{cmd.LocalFlags(), cmd.InheritedFlags()} {
			set.VisitAll(func(f *pflag.Flag) {
				line := cmd.Name() + " --" + f.Name
				if f.Shorthand != "" {
					line += " -" + f.Shorthand
				}
				flags = append(flags, line+" "+f.Value.Type())
			})
		}
	}
	recorded, err := os.ReadFile("testdata/flags.txt")
	require.NoError(t, err)
	assert.Subset(t, flags, strings.FieldsFunc(string(recorded), func(r rune) bool { return r == '\n' || r == '\r' }))
}
