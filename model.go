package iliads

import (
	model "github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/owl"
)

// Model returns the ontology's entities and what is stated about them. It copies nothing.
func (o *Ontology) Model() *owl.Ontology { return (*owl.Ontology)(o.model) }

// FromModel returns an ontology that was built in memory as one that can be aligned.
func FromModel(m *owl.Ontology) *Ontology { return &Ontology{model: (*model.Ontology)(m)} }
