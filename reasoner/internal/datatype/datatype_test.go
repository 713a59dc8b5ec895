package datatype

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/rdf"
)

// value reads "text^type" or "text@language".
func value(spelling string) Value {
	if lexical, language, ok := strings.Cut(spelling, "@"); ok {
		return Parse(lexical, language, rdf.NamespaceRDF+"langString")
	}
	lexical, name, _ := strings.Cut(spelling, "^")
	return Parse(lexical, "", rdf.NamespaceXSD+name)
}

// constraint reads a value, or a datatype with facets as in "int,minInclusive=1^int". A
// leading "!" negates it.
func constraint(spelling string) Constraint {
	spelling, negated := strings.CutPrefix(spelling, "!")
	parts := strings.Split(spelling, ",")
	if strings.ContainsAny(parts[0], "^@") {
		return Constraint{OneOf(value(spelling)), negated}
	}
	r := Named(rdf.NamespaceXSD + parts[0])
	for _, facet := range parts[1:] {
		name, limit, _ := strings.Cut(facet, "=")
		r.Restrict(rdf.NamespaceXSD+name, value(limit))
	}
	return Constraint{r, negated}
}

func TestEquality(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want truth
	}{
		{"1^int", "+01.0^decimal", yes},
		{"010^integer", "10^integer", yes},
		{"1^int", "1^double", no},
		{"1^int", "1^string", no},
		{"1e1^double", "10.0^double", yes},
		{"0^float", "-0^float", no},
		{"1^boolean", "true^boolean", yes},
		{"a^token", "a^string", yes},
		{"a@en", "a^string", no},
		{"2001-02-03^date", "2001-02-04^date", no},
		{"2001-02-03T04:05:06Z^dateTime", "2001-02-03T04:05:06+00:00^dateTime", yes},
		{"P1D^duration", "PT24H^duration", maybe},
		{"many^int", "1^int", maybe},
		{"300^byte", "1^int", maybe},
		{"a^custom", "b^custom", maybe},
		{`<p a="1" b='2'/>^XMLLiteral`, `<p b="2" a="1"></p>^XMLLiteral`, yes},
		{"<p/>^XMLLiteral", "<p> </p>^XMLLiteral", no},
	} {
		assert.Equal(t, c.want, value(c.a).equals(value(c.b)), "%s and %s", c.a, c.b)
	}
}

func TestMembers(t *testing.T) {
	const limit, undecided = 5, -1
	for spelling, want := range map[string]int{
		"string":                                limit,
		"string int":                            0,
		"!string !int":                          limit,
		"dateTime date":                         limit,
		"a^string date":                         1,
		"date !date":                            0,
		"a^string date !date":                   undecided,
		"boolean":                               2,
		"boolean !true^boolean":                 1,
		"nonNegativeInteger nonPositiveInteger": 1,
		"byte !short":                           0,
		"decimal !integer":                      limit,
		"PlainLiteral !string":                  limit,
		"a@en string":                           0,
		"1.5^decimal integer":                   0,
		"5^double double,minExclusive=5^double": 0,
		"unsignedByte,minInclusive=253^int !254^int":    2,
		"int,minExclusive=-3^int,maxExclusive=0^int":    2,
		"int,minExclusive=1^int,maxExclusive=2^int":     0,
		"decimal,minExclusive=1^int,maxExclusive=2^int": limit,
		"custom":                            undecided,
		"ab^string string,pattern=a^string": 0,
		"string,pattern=[a-z-[e]]^string":   undecided,
		"string,pattern=[ab]c?^string":      4,
		"string,pattern=[ab]c?^string !ac^string !string,length=1^int": 1,
		"string,pattern=(ab)+^string string,length=3^int":              0,
		"string,pattern=\\d+^string !string,pattern=[0-9]*^string":     limit,
		"string,minLength=300^int,maxLength=299^int":                   0,
		"string,minLength=300^int":                                     limit,
		"string,maxLength=0^int":                                       1,
		"NCName !Name":                                                 0,
		"Name !NCName":                                                 limit,
		"1a^string NCName":                                             0,
		"hexBinary,length=0^int":                                       1,
		"0aff^hexBinary hexBinary,length=2^int":                        1,
		"a@en-gb PlainLiteral,langRange=en^string":                     1,
		"a@de PlainLiteral,langRange=en^string":                        0,
		"real !rational":                                               limit,
		"rational !decimal":                                            limit,
		"1/3^rational decimal":                                         0,
		"1/2^rational 0.5^decimal":                                     1,
		"-INF^float real":                                              0,
		"float,minExclusive=0^float,maxExclusive=1.401298464324817e-45^float":                                     0,
		"float,minInclusive=0^float,maxInclusive=0^float":                                                         2,
		"NaN^double double,minInclusive=-INF^double":                                                              0,
		"dateTime,minExclusive=2008-01-01T00:00:00.5Z^dateTime,maxInclusive=2008-01-01T01:00:00.5+01:00^dateTime": 0,
		"dateTime,minInclusive=2008-01-01T00:00:00Z^dateTime,maxInclusive=2008-01-01T00:00:00Z^dateTime":          limit,
		"2008-01-01T10:00:00^dateTime dateTime,minInclusive=2008-01-01T00:00:00Z^dateTime":                        0,
		"2008-01-01T15:00:00^dateTime dateTime,minInclusive=2008-01-01T00:00:00Z^dateTime":                        1,
		"dateTime !dateTimeStamp":       limit,
		"1^int string,pattern=a^string": 0,
	} {
		var constraints []Constraint
		for part := range strings.FieldsSeq(spelling) {
			constraints = append(constraints, constraint(part))
		}
		found, complete := Members(constraints, limit)
		got := len(found)
		if got < limit && !complete {
			got = undecided
		}
		assert.Equal(t, want, got, spelling)
	}
}
