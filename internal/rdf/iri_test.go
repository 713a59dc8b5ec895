package rdf_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/rdf"
)

func TestResolve(t *testing.T) {
	for _, c := range [][3]string{
		{"http://cmt", "#Paper", "http://cmt#Paper"},
		{"http://cmt", "Paper", "http://cmt/Paper"},
		{"http://a/b/c?q#f", "", "http://a/b/c?q"},
		{"http://a/b/c", "../../../d é", "http://a/d é"},
		{"http://a/b/c", "//x/y", "http://x/y"},
		{"http://a/b/c", "d/.?x=../y", "http://a/b/d/?x=../y"},
		{"urn:x:y", "#z", "urn:x:y#z"},
		{"", "relative", "relative"},
	} {
		assert.Equal(t, c[2], rdf.Resolve(c[0], c[1]))
	}
}
