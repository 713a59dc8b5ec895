package web

import (
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"strconv"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
)

type api struct{ session *review.Session }

// number returns a query parameter, or -1, which is no entity and no revision.
func number(r *http.Request, name string) int {
	n, err := strconv.Atoi(r.FormValue(name))
	if err != nil || n < 0 || n > math.MaxInt32 {
		return -1
	}
	return n
}

func pair(r *http.Request) owl.Pair {
	return owl.Pair{owl.ID(number(r, "source")), owl.ID(number(r, "target"))}
}

func decode(r *http.Request, into any) error {
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return fmt.Errorf("%w: %w", review.ErrInvalid, err)
	}
	return nil
}

func (a api) state(r *http.Request) (review.State, error) {
	return a.session.State(r.Context(), number(r, "after"))
}

func filter(r *http.Request) review.Filter {
	f := review.Filter{
		Status: review.Status(r.FormValue("status")), Kind: r.FormValue("kind"), Text: r.FormValue("text"), Values: r.FormValue("values") != "",
		Relation: alignment.Relation(r.FormValue("relation")), Side: r.FormValue("side"), Branch: r.FormValue("branch"),
		Evidence: r.FormValue("evidence"), Sort: r.FormValue("sort"),
	}
	f.Least, _ = strconv.ParseFloat(r.FormValue("least"), 64) // 0 if absent
	if most, err := strconv.ParseFloat(r.FormValue("most"), 64); err == nil {
		f.Most = &most
	}
	return f
}

func (a api) rows(r *http.Request) (review.Listing, error) {
	return a.session.Rows(filter(r), number(r, "offset"), number(r, "limit"))
}

// pairs lists all, unless a limit is given.
func (a api) pairs(r *http.Request) ([]owl.Pair, error) {
	limit := number(r, "limit")
	if limit < 0 {
		limit = math.MaxInt
	}
	return a.session.Pairs(filter(r), number(r, "offset"), limit)
}

func (a api) impact(r *http.Request) (review.Impact, error) {
	return a.session.Impact(r.Context(), pair(r), alignment.Relation(r.FormValue("relation")))
}

func (a api) branches(r *http.Request) ([]review.Branch, error) {
	return a.session.Branches(r.FormValue("text")), nil
}

func (a api) history(r *http.Request) (review.History, error) {
	return a.session.History(number(r, "limit")), nil
}

func (a api) author(r *http.Request) (string, error) {
	return a.session.Author(r.FormValue("name")), nil
}

func (a api) detail(r *http.Request) (review.Detail, error) { return a.session.Detail(pair(r)) }

func (a api) partners(r *http.Request) (review.Listing, error) {
	return a.session.Partners(pair(r), r.FormValue("text"))
}

// wholePairs checks pairs that were read as slices, since a missing end of an array would be read as entity 0.
func wholePairs(lists ...[]owl.ID) ([]owl.Pair, error) {
	pairs := make([]owl.Pair, len(lists))
	for i, ends := range lists {
		if len(ends) != len(pairs[i]) {
			return nil, fmt.Errorf("%w: a pair has two ends", review.ErrInvalid)
		}
		pairs[i] = owl.Pair(ends)
	}
	return pairs, nil
}

func (a api) decide(r *http.Request) (review.Receipt, error) {
	var request struct {
		review.Decision
		Pair []owl.ID `json:"pair"`
	}
	if err := decode(r, &request); err != nil {
		return review.Receipt{}, err
	}
	pairs, err := wholePairs(request.Pair)
	if err != nil {
		return review.Receipt{}, err
	}
	request.Decision.Pair = pairs[0]
	return a.session.Decide(r.Context(), request.Decision)
}

func (a api) preview(r *http.Request) (_ review.Preview, err error) {
	var request struct {
		review.Proposal
		Pairs [][]owl.ID `json:"pairs"`
	}
	if err := decode(r, &request); err != nil {
		return review.Preview{}, err
	}
	if request.Proposal.Pairs, err = wholePairs(request.Pairs...); err != nil {
		return review.Preview{}, err
	}
	return a.session.Preview(r.Context(), request.Proposal)
}

func (a api) apply(r *http.Request) (review.Receipt, error) {
	var request struct{ ID string }
	if err := decode(r, &request); err != nil {
		return review.Receipt{}, err
	}
	return a.session.Apply(r.Context(), request.ID)
}

func (a api) claim(r *http.Request) (int, error) {
	var request struct {
		Tab, Author string
		Pairs       [][]owl.ID
	}
	if err := decode(r, &request); err != nil {
		return 0, err
	}
	cards, err := wholePairs(request.Pairs...)
	if err != nil {
		return 0, err
	}
	return a.session.Claim(request.Tab, request.Author, cards)
}

func (a api) confirmAll(r *http.Request) (review.Receipt, error) {
	var request struct {
		Filter review.Filter
		Count  int
	}
	if err := decode(r, &request); err != nil {
		return review.Receipt{}, err
	}
	return a.session.ConfirmAll(r.Context(), request.Filter, request.Count)
}

func (a api) undo(r *http.Request) (review.Receipt, error) {
	var request struct{ ID, Author string }
	if err := decode(r, &request); err != nil {
		return review.Receipt{}, err
	}
	return a.session.Undo(r.Context(), request.ID, request.Author)
}
