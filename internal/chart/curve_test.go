package chart_test

import (
	"bytes"
	"encoding/xml"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/chart"
)

type picture struct {
	Texts []string `xml:"text"`
	Line  struct {
		Points string `xml:"points,attr"`
	} `xml:"polyline"`
}

func drawn(t *testing.T, points ...chart.Point) (p picture) {
	var out bytes.Buffer
	require.NoError(t, chart.Curve(&out, points))
	require.NoError(t, xml.Unmarshal(out.Bytes(), &p))
	return p
}

func TestTheCurveRunsThroughItsPointsInTheOrderOfThresholds(t *testing.T) {
	p := drawn(t, chart.Point{Threshold: 0.9, Precision: 1, Recall: 0.25}, chart.Point{Threshold: 1},
		chart.Point{Threshold: 0.1, Precision: 0.5, Recall: 1}, chart.Point{Threshold: 0.7, Precision: 0.75, Recall: 0.75})
	assert.Equal(t, "464.0,256.0 364.0,156.0 164.0,56.0", p.Line.Points)
	assert.Subset(t, p.Texts, []string{"0.10", "0.70", "0.90", "Points are thresholds. The best F1 is 0.750, at 0.70."})
	assert.Contains(t, drawn(t).Texts, "No threshold leaves a right pair")
}
