// Iliads aligns OWL ontologies. Run "iliads help" for its commands.
package main

import (
	"os"

	"github.com/iliads/iliads/internal/cli"
)

func main() { os.Exit(cli.Main()) }
