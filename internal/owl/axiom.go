package owl

// Expr is a class expression or a data range. A named class is its own ID,
// converted; [Ontology.Expression] gives the parts of any Expr. Expressions with
// the same structure have the same number, and none contains itself.
type Expr int32

// The two expressions that every ontology has. As data ranges they are
// rdfs:Literal and the empty range.
const (
	Thing   Expr = -2
	Nothing Expr = -3
)

// Role is a property or, if negative, the inverse of one.
type Role int32

// Property returns the role's property.
func (r Role) Property() ID { return ID(max(r, ^r)) }

// IsInverse reports whether the role runs against its property.
func (r Role) IsInverse() bool { return r < 0 }

// Inverse returns the role that runs the other way.
func (r Role) Inverse() Role { return ^r }

// Op is the constructor of an expression.
type Op uint8

// The constructors, each with the fields of Expression that it uses. A
// restriction is on data if its Role is a data property. hasValue is Some with a
// OneOf or Values of one member, and an unqualified cardinality has the filler Thing.
const (
	Unknown  Op = iota // Name says what it was; the model does not hold it
	Top                //
	Bottom             //
	Named              // Class
	And                // Args
	Or                 // Args
	Not                // Args[0]
	OneOf              // Individuals
	Some               // Role, Args[0]
	Only               // Role, Args[0]
	AtLeast            // N, Role, Args[0]
	AtMost             // N, Role, Args[0]
	Exactly            // N, Role, Args[0]
	Datatype           // Name is its IRI; Facets
	Values             // Literals
	Self               // Role
)

// Facet restricts a datatype, as xsd:minInclusive does.
type Facet struct {
	IRI   string
	Value Literal
}

// Expression is the parts of an Expr.
type Expression struct {
	Op          Op
	Class       ID
	Role        Role
	N           int32
	Args        []Expr
	Individuals []ID
	Literals    []Literal
	Name        string
	Facets      []Facet
}

// AxiomType is the form of an axiom.
type AxiomType uint8

// The forms, each with the fields of Axiom that it uses. A negative assertion is a
// ClassAssertion of "P only not {J}".
const (
	SubClassOf                AxiomType = iota // X ⊑ Y
	EquivalentClasses                          // X ≡ Y
	DisjointClasses                            // Members, pairwise
	SubPropertyOf                              // P ⊑ Q
	EquivalentProperties                       // P ≡ Q
	InverseProperties                          // P ≡ Q⁻
	Domain                                     // P, X
	Range                                      // P, X
	FunctionalProperty                         // P
	InverseFunctionalProperty                  // P
	TransitiveProperty                         // P
	SymmetricProperty                          // P
	ClassAssertion                             // X(I)
	ObjectAssertion                            // P(I, J)
	DataAssertion                              // P(I, Value)
	SameIndividual                             // I = J
	DifferentIndividuals                       // Members, which are ids, pairwise
	PropertyChain                              // Roles, one after another, ⊑ P
	ReflexiveProperty                          // P
	IrreflexiveProperty                        // P
	AsymmetricProperty                         // P
	DisjointProperties                         // Roles, pairwise
	UniversalProperty                          // P relates everything
	HasKey                                     // X, Roles
)

// Axiom is one logical statement. Fields that its Type does not use are zero.
type Axiom struct {
	Type  AxiomType
	X, Y  Expr
	P, Q  Role
	I, J  ID
	Value Literal
	list  int32
}

// Axioms returns every logical axiom that the model holds, assertions included.
func (o *Ontology) Axioms() []Axiom { return o.axioms }

// AxiomsOf returns the indexes in Axioms of those that name a class or a property
// at any depth, assertions of a named class or of a property left out. For an
// individual it returns the axioms that name it, apart from those that Types,
// Facts and Incoming give.
func (o *Ontology) AxiomsOf(e ID) []int32 { return o.axiomsOf.row(e) }

// Members returns the operands of a DisjointClasses or DifferentIndividuals axiom.
func (o *Ontology) Members(a Axiom) []Expr { return o.lists[a.list] }

// Roles returns the properties of a PropertyChain, DisjointProperties or HasKey axiom.
func (o *Ontology) Roles(a Axiom) []Role { return o.roleLists[a.list] }

// RuleBodies returns, for each SWRL rule, the classes and properties that its body names.
// The model holds no more of a rule, and counts it in Skipped as [SWRLRule].
func (o *Ontology) RuleBodies() [][]ID { return o.ruleBodies }

// SWRLRule is the Construct of the skipped rules.
const SWRLRule = "SWRL rule"

// IsNamed reports whether x is a named class, and so converts to an ID.
func (o *Ontology) IsNamed(x Expr) bool { return x >= 0 && int(x) < len(o.terms) }

// Expression returns the parts of x.
func (o *Ontology) Expression(x Expr) Expression {
	switch {
	case x == Thing:
		return Expression{Op: Top}
	case x == Nothing:
		return Expression{Op: Bottom}
	case o.IsNamed(x):
		return Expression{Op: Named, Class: ID(x)}
	}
	return o.expressions[int(x)-len(o.terms)]
}
