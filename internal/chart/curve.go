// Package chart draws pictures as SVG files that need nothing else to be shown.
package chart

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// Point is the score of an alignment that is cut at a threshold.
type Point struct{ Threshold, Precision, Recall float64 }

func (p Point) f1() float64 {
	if p.Precision+p.Recall == 0 {
		return 0
	}
	return 2 * p.Precision * p.Recall / (p.Precision + p.Recall)
}

// The plot is a square of side pixels, with its upper left corner at left and top.
const (
	left, top, side = 64, 56, 400
	// labelGap is the least distance between two points that are labelled.
	labelGap = 36
)

const opening = `<svg xmlns="http://www.w3.org/2000/svg" width="520" height="510" viewBox="0 0 520 510" role="img"
 font-family="system-ui, sans-serif" font-size="12" fill="#5a6376">
<title>Precision against recall</title>
<rect width="520" height="510" fill="#fff"/>
<text x="64" y="22" font-size="16" font-weight="600" fill="#1a1f2b">Precision against recall</text>
<text x="264" y="498" text-anchor="middle">Recall</text>
<text transform="translate(18 256) rotate(-90)" text-anchor="middle">Precision</text>
`

func place(precision, recall float64) (x, y float64) {
	return left + side*recall, top + side*(1-precision)
}

// Curve draws precision against recall, with the thresholds beside their points and the
// best F1 marked. A threshold that leaves no right pair has no point.
func Curve(w io.Writer, points []Point) error {
	points = slices.DeleteFunc(slices.Clone(points), func(p Point) bool { return p.Recall == 0 })
	slices.SortFunc(points, func(a, b Point) int { return cmp.Compare(a.Threshold, b.Threshold) })
	out := bytes.NewBufferString(opening)
	drawGrid(out)
	summary := "No threshold leaves a right pair"
	if len(points) > 0 {
		best := slices.MaxFunc(points, func(a, b Point) int { return cmp.Compare(a.f1(), b.f1()) })
		summary = fmt.Sprintf("Points are thresholds. The best F1 is %.3f, at %.2f.", best.f1(), best.Threshold)
		drawPoints(out, points, best)
	}
	fmt.Fprintf(out, "<text x=\"%d\" y=\"42\">%s</text>\n</svg>\n", left, summary)
	_, err := out.WriteTo(w)
	return err
}

func drawGrid(out *bytes.Buffer) {
	for step := range 6 {
		share := float64(step) / 5
		x, y := place(share, share)
		fmt.Fprintf(out, "<path d=\"M%.0f %dv%dM%d %.0fh%d\" stroke=\"#dfe2ea\"/>\n", x, top, side, left, y, side)
		fmt.Fprintf(out, "<text x=\"%.0f\" y=\"%d\" text-anchor=\"middle\">%.1f</text>\n", x, top+side+18, share)
		fmt.Fprintf(out, "<text x=\"%d\" y=\"%.0f\" text-anchor=\"end\">%.1f</text>\n", left-8, y+4, share)
	}
}

func drawPoints(out *bytes.Buffer, points []Point, best Point) {
	corners := make([]string, len(points))
	for i, p := range points {
		x, y := place(p.Precision, p.Recall)
		corners[i] = fmt.Sprintf("%.1f,%.1f", x, y)
	}
	fmt.Fprintf(out, "<polyline points=%q fill=\"none\" stroke=\"#3450c8\" stroke-width=\"2\"/>\n", strings.Join(corners, " "))
	labelled := []Point{best}
	for _, p := range append(slices.DeleteFunc(points, func(p Point) bool { return p == best }), best) { // the best lies on top
		x, y := place(p.Precision, p.Recall)
		radius, colour := 3, "#3450c8"
		if p == best {
			radius, colour = 6, "#14713f"
		}
		fmt.Fprintf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=%q><title>threshold %.2f: precision %.3f, recall %.3f, F1 %.3f</title></circle>\n",
			x, y, radius, colour, p.Threshold, p.Precision, p.Recall, p.f1())
		crowded := slices.ContainsFunc(labelled, func(q Point) bool { return side*math.Hypot(p.Precision-q.Precision, p.Recall-q.Recall) < labelGap })
		if p == best || !crowded {
			labelled = append(labelled, p)
			fmt.Fprintf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\" fill=%q>%.2f</text>\n", x-6, y+18, colour, p.Threshold)
		}
	}
}
