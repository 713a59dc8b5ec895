package loader_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/syntax"
)

// endless is a document that goes on repeating a part after its start.
type endless struct{ start, part string }

func (e endless) reader() io.Reader {
	return io.MultiReader(strings.NewReader(e.start), &cycle{text: strings.Repeat(e.part, 1+4096/len(e.part))})
}

type cycle struct {
	text string
	at   int
}

func (c *cycle) Read(p []byte) (int, error) {
	n := copy(p, c.text[c.at:])
	c.at = (c.at + n) % len(c.text)
	return n, nil
}

const (
	startRDFXML = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:x:">`
	startOWLXML = `<Ontology xmlns="http://www.w3.org/2002/07/owl#">`
	startXSD    = `<schema xmlns="http://www.w3.org/2001/XMLSchema">`
)

var tooDeep = map[string]endless{
	"rdfxml":                 {startRDFXML, "<A><p>"},
	"rdfxml literal":         {startRDFXML + `<A><p rdf:parseType="Literal">`, "<b>"},
	"turtle":                 {"@prefix : <urn:x:> . :a :p ", "[ :p "},
	"trig":                   {"{ <urn:a> <urn:p> ", "( "},
	"owlxml":                 {startOWLXML, "<ObjectComplementOf>"},
	"xsd":                    {startXSD, "<sequence>"},
	"functional":             {"Ontology(", "ObjectComplementOf("},
	"manchester":             {"Class: A SubClassOf: ", "not (p some "},
	"manchester annotations": {"Class: A ", "Annotations: "},
	"jsonld":                 {`{"@graph": `, "["},
	"obograph":               {`{"graphs": `, `{"a":`},
	"sql":                    {"CREATE TABLE t ", "("},
}

var tooLong = map[string]endless{
	"rdfxml":           {startRDFXML + "<A><p>", "text "},
	"rdfxml attribute": {startRDFXML + `<A p="`, "text "},
	"rdfxml in parts":  {startRDFXML + "<A><p>", "<![CDATA[a longer piece of text]]>"},
	"rdfxml literal":   {startRDFXML + `<A><p rdf:parseType="Literal">`, "<b>a longer piece of text</b>"},
	"turtle":           {`@prefix : <urn:x:> . :a :p """`, "text\n"},
	"ntriples":         {"<urn:a> <urn:p> <urn:", "x"},
	"nquads":           {`<urn:a> <urn:p> <urn:b> <urn:g> . <urn:a> <urn:p> "`, `text\n`},
	"owlxml":           {startOWLXML + "<Annotation><Literal>", "<![CDATA[a longer piece of text]]>"},
	"xsd":              {startXSD + "<annotation><documentation>", "<b>a longer piece of text</b>"},
	"functional":       {`Ontology(Annotation(rdfs:label "`, `text\"`},
	"manchester":       {"Class: ", "x"},
	"obo":              {"[Term]\nname: ", "x"},
	"obo in parts":     {"[Term]\nname: ", "a line of text\\\n"},
	"jsonld":           {`{"@id": "`, `text\"`},
	"obograph":         {`{"graphs": `, "1"},
	"sql":              {"CREATE TABLE ", "x"},
	"sql string":       {"COMMENT ON TABLE t IS '", "text''"},
}

// laughs returns a DTD whose entity e9 is a billion times the size of e0.
func laughs() string {
	dtd := `<!DOCTYPE d [<!ENTITY e0 "ha">`
	for i := '1'; i <= '9'; i++ {
		dtd += `<!ENTITY e` + string(i) + ` "` + strings.Repeat("&e"+string(i-1)+";", 10) + `">`
	}
	return dtd + "]>"
}

var tooExpansive = map[string]endless{
	"rdfxml":           {laughs() + startRDFXML + "<A><p>&e9;</p></A>", "<A/>"},
	"rdfxml many uses": {laughs() + startRDFXML, `<A p="&e4;"/>`},
	"owlxml":           {laughs() + startOWLXML + `<Declaration><Class IRI="&e9;"/>`, "<A/>"},
	"xsd":              {laughs() + startXSD + `<element name="&e9;"/>`, "<any/>"},
}

func refusal(ctx context.Context, r io.Reader, limits syntax.Limits) error {
	_, err := load.Read(ctx, r, "doc", load.Options{Limits: limits})
	return err
}

func pack(t testing.TB, r io.Reader) *bytes.Buffer {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.Copy(w, r)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return &packed
}

// safetyNet ends an endless document that no other limit has stopped.
const safetyNet = 4 << 20

func TestNestingIsLimited(t *testing.T) {
	for name, document := range tooDeep {
		assert.ErrorContains(t, refusal(t.Context(), document.reader(), syntax.Limits{Size: safetyNet}), "limit of 10000", name)
	}
}

func TestTokensAreLimited(t *testing.T) {
	for name, document := range tooLong {
		err := refusal(t.Context(), document.reader(), syntax.Limits{Token: 100_000, Size: safetyNet})
		assert.ErrorContains(t, err, "longer than the limit of 100000 bytes", name)
	}
}

func TestEntityExpansionIsLimited(t *testing.T) {
	for name, document := range tooExpansive {
		assert.ErrorContains(t, refusal(t.Context(), document.reader(), syntax.Limits{Size: safetyNet}), "entities", name)
	}
}

func TestSizeIsLimitedInEverySyntax(t *testing.T) {
	for name, text := range samples(t) {
		padded, limits := endless{text, "\n"}, syntax.Limits{Size: 100_000}
		assert.EqualError(t, refusal(t.Context(), padded.reader(), limits), "doc: larger than the limit of 100000 bytes", name)
		packed := pack(t, io.LimitReader(padded.reader(), 2*limits.Size))
		assert.EqualError(t, refusal(t.Context(), packed, limits), "doc: larger than the limit of 100000 bytes", name)
	}
}

func TestCompressionIsLimited(t *testing.T) {
	packed := pack(t, io.LimitReader(endless{"<urn:a> <urn:p> <urn:b> .", "\n"}.reader(), 20<<20))
	assert.EqualError(t, refusal(t.Context(), packed, syntax.Limits{}), "doc: unpacks to more than the limit of 500 times its size")
}

func TestEveryReaderHonoursItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, text := range samples(t) {
		assert.ErrorIs(t, refusal(ctx, endless{text, "\n"}.reader(), syntax.Limits{Size: safetyNet}), context.Canceled, name)
	}
}

// BenchmarkRefusal measures the time and the memory allocated until a document is
// refused at the default limits.
func BenchmarkRefusal(b *testing.B) {
	refuse := func(b *testing.B, open func() io.Reader) {
		b.ReportAllocs()
		for b.Loop() {
			require.ErrorContains(b, refusal(b.Context(), open(), syntax.Limits{}), "limit")
		}
	}
	for limit, documents := range map[string]map[string]endless{"nesting": tooDeep, "token": tooLong, "expansion": tooExpansive} {
		for name, document := range documents {
			b.Run(limit+"/"+name, func(b *testing.B) { refuse(b, document.reader) })
		}
	}
	for name, text := range samples(b) {
		b.Run("compression/"+name, func(b *testing.B) {
			packed := pack(b, io.LimitReader(endless{text, "\n"}.reader(), 32<<20)).Bytes()
			refuse(b, func() io.Reader { return bytes.NewReader(packed) })
		})
	}
}
