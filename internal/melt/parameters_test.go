package melt_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func orchestra(base string) string {
	return prefixes + "@base <" + base + `> .
		<Instrument> a owl:Class . <Violin> a owl:Class ; <http://www.w3.org/2000/01/rdf-schema#subClassOf> <Instrument> .
		<Hall> a owl:Class . <playedIn> a owl:ObjectProperty .
		<insuredBy> a <http://www.w3.org/1999/02/22-rdf-syntax-ns#Property> .
		<Messiah> a <Violin> ; <http://www.w3.org/2000/01/rdf-schema#label> "Messiah" ; <playedIn> <Wigmore> ; <insuredBy> <Wigmore> .
		<Wigmore> a <Hall> ; <http://www.w3.org/2000/01/rdf-schema#label> "Wigmore" .`
}

func TestParametersChooseWhatIsReported(t *testing.T) {
	address, stop := serve(t)
	defer stop()
	ask := func(parameters string) (int, string) {
		parameters = strings.ReplaceAll("$matchingClasses: false\n"+parameters, "$", "http://oaei.ontologymatching.org/")
		return upload(t.Context(), address, fields{
			"source": orchestra("http://a.example/"), "target": orchestra("http://b.example/"), "parameters": parameters,
		})
	}
	for parameters, want := range map[string]string{
		"":                                 "Messiah Wigmore insuredBy playedIn",
		"$matchingRDFProperties: false":    "Messiah Wigmore playedIn",
		"$matchingObjectProperties: false": "Messiah Wigmore",
		"$matchingObjectProperties: false\n$matchingRDFProperties: true":               "Messiah Wigmore insuredBy",
		"$matchingInstanceTypes: []":                                                   "Messiah Wigmore insuredBy playedIn",
		"$matchingInstanceTypes: ['http://a.example/Instrument']":                      "Messiah insuredBy playedIn",
		"$matchingInstanceTypes: http://b.example/Hall":                                "Wigmore insuredBy playedIn",
		"$matchingInstanceTypes: ['http://a.example/Hall', 'http://b.example/Violin']": "insuredBy playedIn",
		"$matchingInstanceTypes: ['http://c.example/Hall']":                            "insuredBy playedIn",
		"$nonMatchingInstanceTypes: ['http://b.example/Instrument']":                   "Wigmore insuredBy playedIn",
		"$matchingInstanceTypes: ['http://a.example/Hall']\n$matchingInstances: false": "insuredBy playedIn",
	} {
		status, body := ask(parameters)
		require.Equal(t, http.StatusOK, status, body)
		var got []string
		for _, pair := range pairsOf(t, body) {
			name, _, _ := strings.Cut(pair, "=")
			got = append(got, name)
		}
		assert.Equal(t, want, strings.Join(got, " "), parameters)
	}
	status, body := ask("$matchingInstanceTypes: [7]")
	assert.Equal(t, http.StatusBadRequest, status)
	assert.Contains(t, body, "matchingInstanceTypes must be a list")
}
