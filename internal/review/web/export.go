package web

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/review"
)

type format struct {
	Name  alignment.Format `json:"name"`
	Title string           `json:"title"`
	File  string           `json:"file"`
}

func formats() []format {
	return []format{
		{alignment.FormatAlignment, "Alignment format", "alignment.rdf"},
		{alignment.FormatSSSOM, "SSSOM, with the rejected pairs", "alignment.sssom.tsv"},
		{alignment.FormatBridge, "Bridge ontology in RDF/XML", "bridge.owl"},
		{alignment.FormatBridgeTurtle, "Bridge ontology in Turtle", "bridge.ttl"},
		{alignment.FormatSameAs, "Links between individuals", "sameas.nt"},
		{alignment.FormatJSON, "JSON, with the evidence", "alignment.json"},
		{alignment.FormatHTML, "Report for a browser", "alignment.html"},
		{alignment.FormatTable, "Plain table", "alignment.txt"},
		{alignment.FormatXLSX, "Workbook for a spreadsheet", "alignment.xlsx"},
		{alignment.FormatCSV, "CSV for a spreadsheet", "alignment.csv"},
		{alignment.FormatSSSOMJSON, "SSSOM as JSON", "alignment.sssom.json"},
	}
}

func (a api) export(w http.ResponseWriter, r *http.Request) {
	known := formats()
	i := slices.IndexFunc(known, func(f format) bool { return string(f.Name) == r.FormValue("format") })
	if i < 0 {
		fail(w, r, fmt.Errorf("%w: there is no such format", review.ErrInvalid))
		return
	}
	var file bytes.Buffer
	result, err := a.session.Alignment(r.Context(), known[i].Name == alignment.FormatHTML)
	if err == nil {
		err = alignment.Write(&file, result, known[i].Name)
	}
	if err != nil {
		fail(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", `attachment; filename="`+known[i].File+`"`)
	_, _ = file.WriteTo(w) // fails only if the client has gone
}
