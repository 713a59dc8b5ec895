package cluster

import (
	"github.com/iliads/iliads/cluster/internal/loop"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
)

// Parts connects this package with the rest of the module. Other programs can do nothing
// with its result, and should not call it.
func Parts() sealed.Value[parts] { return sealed.Seal(parts{}) }

type parts struct{}

func (parts) NewLoop(sides [2]*owl.Ontology, scorers []evidence.Scorer, guard reasoning.Guard, settings clustering.Settings) clustering.Loop {
	return loop.New(sides, scorers, guard, settings)
}
