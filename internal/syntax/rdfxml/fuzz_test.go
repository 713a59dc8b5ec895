package rdfxml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/rdfxml"
	"github.com/iliads/iliads/internal/syntax/syntaxtest"
)

const relativeNamespace = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="#"><A rdf:about="#a"/></rdf:RDF>`

func TestRelativeNamespaceIsResolved(t *testing.T) {
	assert.Equal(t, []string{":a a :A"}, syntaxtest.Statements(t, rdfxml.Format(), relativeNamespace))
}

func FuzzRoundTrip(f *testing.F) {
	const start = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:x:" xmlns:y="urn:y#">`
	syntaxtest.FuzzRoundTrip(f, rdfxml.Format(), rdfxml.Write, relativeNamespace,
		`<?xml version="1.0"?><!DOCTYPE r [<!ENTITY a "urn:a"><!ENTITY b "&a;#"><!-- c -->]>`+start+
			`<A rdf:about="&b;a" y:p="v" xml:lang="en"><p rdf:resource="#b"/><p rdf:datatype="t">1&#10;<![CDATA[<]]></p></A></rdf:RDF>`,
		start+`<A rdf:ID="a" xml:base="b/"><p rdf:parseType="Collection"><B/><B rdf:nodeID="n"/></p><rdf:li rdf:ID="s">x</rdf:li></A></rdf:RDF>`,
		start+`<rdf:Description><p rdf:parseType="Literal"><y:b c="d">e</y:b></p><p rdf:parseType="Resource"><q><A/></q></p></rdf:Description></rdf:RDF>`)
}
