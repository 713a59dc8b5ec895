package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestProgressIsABarWhereItsEndIsKnown(t *testing.T) {
	for want, report := range map[string]func(*console){
		`clustering 1200 +33% \[=+>`: func(c *console) { c.progress("clustering", 1200) },
		`cases done 3 +75% \[=+>`:    func(c *console) { c.progressOf("cases done", 3, 4) },
		`[|/\\-] reasoning`:          func(c *console) { c.progress("reasoning", 0) },
	} {
		var screen strings.Builder
		c := &console{stderr: &screen, terminal: true}
		c.progress("reading", 0)
		c.draw()
		report(c)
		c.draw()
		c.endProgress()
		assert.Regexp(t, want, screen.String())
		assert.Regexp(t, `\r +\r$`, screen.String(), "the line is erased")
	}
}
