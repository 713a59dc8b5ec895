package xsd_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/xsd"
)

func document(content string) string {
	return `<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema">` + "\n" + content + "</x:schema>"
}

func TestMapping(t *testing.T) {
	got := syntaxtest.Statements(t, xsd.Format(), syntaxtest.Fixture(t, "library.xsd"))
	assert.Subset(t, got, []string{
		":library a Class", ":library#author range :Author", ":library#book range :book", ":library#book a ObjectProperty",
		`:book comment "A bound work."`, ":book#by range xsd:int", ":book#by a FunctionalProperty", ":book#by domain :book",
		":book#by.attribute range xsd:date", `:book#by.attribute label "by"`, ":book#price range :book/price",
		":book/price#value range xsd:decimal", `:book/price#value label "value"`, ":book/price#currency range xsd:token",
		":Author subClassOf :Person", `:Author skos:altLabel "writer"`, ":Author#born domain :Author",
		":Person#name range xsd:string", ":Person#id range xsd:int", ":note range xsd:string",
		":Author hasKey (:Person#id)", ":book#ref-by range :Author",
	})
	assert.NotContains(t, got, ":library#book a FunctionalProperty", "it is in a choice that repeats")
	assert.NotContains(t, got, ":book#by.attribute a FunctionalProperty", "it is a list")
}

const circular = `<x:group name="g"><x:sequence><x:group ref="g"/>
	<x:element name="e"><x:complexType><x:group ref="g"/></x:complexType></x:element><x:element name="s" type="S"/></x:sequence></x:group>
	<x:simpleType name="S"><x:restriction base="S"/></x:simpleType><x:complexType name="T"><x:group ref="g"/></x:complexType>`

func TestCircularDefinitionsEnd(t *testing.T) {
	assert.Subset(t, syntaxtest.Statements(t, xsd.Format(), document(circular)), []string{
		":T#e range :g/e", ":g/e#e range :g/e", ":T#s a DatatypeProperty",
	})
}

func TestWarnings(t *testing.T) {
	result := syntaxtest.Read(xsd.Format(), document(`<x:include schemaLocation="a.xsd"/>`+"\n"+`<x:element name="e" type="T"/>`))
	assert.Equal(t, []string{`doc:2: the schema "a.xsd" is not at hand, and is left out`, `doc:3: the type "T" is not defined`}, result.Warnings)
}

func TestFaults(t *testing.T) {
	for content, want := range map[string]string{
		`<x:element type="x:int"/>`:        "doc:2:1: <x:element> has neither a name nor a ref",
		`<x:element name="e" type="y:T"/>`: `doc:2:1: the prefix of "y:T" is not declared`,
		"":                                 "doc: the schema defines nothing",
	} {
		assert.EqualError(t, syntaxtest.Read(xsd.Format(), document(content)).Err, want)
	}
}

func FuzzRead(f *testing.F) {
	syntaxtest.Fuzz(f, xsd.Format(), syntaxtest.Fixture(f, "library.xsd"), document(circular))
}
