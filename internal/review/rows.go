package review

import (
	"math"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// Status is where a pair stands. The verdicts close, related, none and unsure are statuses too.
type Status string

// The statuses. Queue is only a filter: it stands for all that awaits a decision.
const (
	Accepted   Status = "accepted"  // in the alignment, undecided
	Doubted    Status = "doubted"   // in the vetted alignment but not in the engine's, undecided
	Suggested  Status = "suggested" // left out, undecided
	Conflicted Status = "conflict"  // left out because of another pair, or confirmed against one
	Confirmed  Status = "confirmed"
	Rejected   Status = "rejected"
	Unmatched  Status = "unmatched" // an entity in no pair of the alignment
	Queue      Status = "queue"
)

func (s Status) open() bool {
	return s == Accepted || s == Doubted || s == Suggested || s == Conflicted
}

// Entity is one end of a row.
type Entity struct {
	ID    owl.ID         `json:"id"`
	IRI   string         `json:"iri"`
	Label string         `json:"label"`
	Kind  alignment.Kind `json:"kind"`
	// Key is a table's own id for a row.
	Key string `json:"key,omitempty"`
}

// Row is a pair, or an entity alone, whose other end is nil.
type Row struct {
	Ends       [2]*Entity         `json:"ends"`
	Relation   alignment.Relation `json:"relation"`
	Confidence float64            `json:"confidence"`
	Status     Status             `json:"status"`
	Verdict    decisions.Verdict  `json:"verdict"`
	Comment    string             `json:"comment,omitempty"`
	Author     string             `json:"author,omitempty"`
	Date       string             `json:"date,omitempty"`
	// Evidence names the kinds that speak for the pair, the strongest first.
	Evidence []string `json:"evidence,omitempty"`
	// Stated is the pair's confidence in the vetted alignment.
	Stated *float64 `json:"stated,omitempty"`
	// Best is the likeliest pair of an unmatched entity.
	Best *Row `json:"best,omitempty"`
	// Found is the synonym or value that a search hit.
	Found string `json:"found,omitempty"`
}

// Listing is some rows of a list, and its length.
type Listing struct {
	Total int   `json:"total"`
	Rows  []Row `json:"rows"`
}

func (v *view) status(x suggestion) Status { return v.statusUnder(x, v.latest.of(x.Pair)) }

func (v *view) statusUnder(x suggestion, verdict decisions.Verdict) Status {
	switch _, confirms := relationOf(verdict); {
	case confirms && v.contradicted[x.Pair] == nil:
		return Confirmed
	case confirms:
		return Conflicted
	case verdict == decisions.Rejected:
		return Rejected
	case verdict != decisions.Undecided:
		return Status(verdict)
	case isAlone(x.Pair):
		return Unmatched
	case v.latest.noMatches > 0 && v.latest.closes(x.Pair):
		return Suggested
	case v.vetted != nil:
		return v.vettedStatus(x)
	case x.contested():
		return Conflicted
	case x.accepted():
		return Accepted
	}
	return Suggested
}

func (v *view) row(x suggestion) Row {
	x = v.stated(x)
	e := v.latest.entry(x.Pair)
	if relation, confirms := relationOf(e.verdict); confirms {
		x.Relation = relation
	}
	row := Row{
		Relation: engine.RelationOf(x.Relation), Confidence: rounded(x.chance), Status: v.status(x),
		Verdict: e.verdict, Comment: e.comment, Author: e.author, Date: e.date,
	}
	if stance := v.kinds.of[x.Pair]; stance != nil {
		row.Evidence = stance.supporting
	}
	if c, ok := v.vetted.says(x.Pair); ok {
		row.Stated = &c.confidence
	}
	for s, end := range v.ends(x.Pair) {
		if id := x.Pair[s]; id != owl.None {
			row.Ends[s] = &Entity{id, end.IRI, v.catalogues[s].Name(id), end.Kind, end.ID}
		}
	}
	return row
}

// rounded keeps whole percents, so that a bound applies to the figure that a person sees.
func rounded(chance float64) float64 { return math.Round(chance*100) / 100 }
