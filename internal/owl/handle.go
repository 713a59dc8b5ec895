package owl

// Handle is an entity together with its ontology. The public package's Entity is defined
// as this type, so the module converts between the two and other programs cannot.
type Handle struct {
	ontology *Ontology
	id       ID
}

// Handle returns the handle of e, or the zero Handle for None.
func (o *Ontology) Handle(e ID) Handle {
	if e == None {
		return Handle{}
	}
	return Handle{o, e}
}

// Open returns a handle's parts. The ontology of the zero Handle is nil.
func (h Handle) Open() (*Ontology, ID) { return h.ontology, h.id }
