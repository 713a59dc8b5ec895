package turtle_test

import (
	"testing"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/internal/syntax/turtle"
)

// FuzzRoundTrip covers all four syntaxes, since each takes the forms of the others.
func FuzzRoundTrip(f *testing.F) {
	syntaxtest.FuzzRoundTrip(f, turtle.Formats()[0], turtle.Write,
		`@base <b/> . @prefix : <#> . PREFIX owl: <http://www.w3.org/2002/07/owl#>
		:a a owl:Class ; :p "x\n\u00e9"@en-GB , '''y''' , -1.5e3 , true , "1"^^:t ; owl:unionOf ( :b\-c [ :q _:n ] ( ) ) . # c`,
		`<g> { <a> <p> [] } GRAPH _:g { [ <p> 1.0 ] . } { _:a <p> _:a }`,
		"<urn:a> <urn:p> \"x\" <urn:g> .\n_:b <urn:p> <urn:\\u0061> .")
}
