package datatype

import (
	"math"
	"math/big"
	"strings"
)

// Range is a datatype, possibly narrowed by facets, or a list of values.
type Range struct {
	// values is not nil for a list.
	values []Value

	space space
	// plain and tagged admit text without and with a language.
	plain, tagged bool
	whole         bool
	bounds        []bound
	// partial says that the range is some unknown part of what the fields describe.
	partial bool
	// lax marks a datatype of XML Schema to which OWL 2 gives no meaning. Publishers mix
	// these freely with others, and OWL reasoners let them, so it may hold any value.
	lax bool
}

// bound admits the values that compare to limit as sign, and unless open limit itself.
type bound struct {
	limit *big.Rat
	sign  int
	open  bool
}

// OneOf returns the range that holds just the values, of which there is at least one.
func OneOf(values ...Value) Range { return Range{values: values} }

// Named returns the range of a datatype.
func Named(iri string) Range {
	switch name := localName(iri); name {
	case "string":
		return Range{space: text, plain: true}
	case "langString":
		return Range{space: text, tagged: true}
	case "PlainLiteral":
		return Range{space: text, plain: true, tagged: true}
	case "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN":
		return Range{space: text, plain: true, partial: true}
	case "dateTimeStamp":
		return Range{space: dateTime, partial: true}
	case "decimal", "boolean", "float", "double", "dateTime", "anyURI", "XMLLiteral", "hexBinary", "base64Binary":
		return Range{space: space(name)}
	case "date", "time", "duration", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay":
		return Range{space: space(name), lax: true}
	default:
		return integers(name)
	}
}

func integers(name string) Range {
	from := func(n int64) bound { return bound{limit: new(big.Rat).SetInt64(n), sign: 1} }
	upTo := func(n int64) bound { return bound{limit: new(big.Rat).SetInt64(n), sign: -1} }
	r := Range{space: number, whole: true}
	switch name {
	case "integer":
	case "nonNegativeInteger":
		r.bounds = []bound{from(0)}
	case "positiveInteger":
		r.bounds = []bound{from(1)}
	case "nonPositiveInteger":
		r.bounds = []bound{upTo(0)}
	case "negativeInteger":
		r.bounds = []bound{upTo(-1)}
	case "long":
		r.bounds = []bound{from(math.MinInt64), upTo(math.MaxInt64)}
	case "int":
		r.bounds = []bound{from(math.MinInt32), upTo(math.MaxInt32)}
	case "short":
		r.bounds = []bound{from(math.MinInt16), upTo(math.MaxInt16)}
	case "byte":
		r.bounds = []bound{from(math.MinInt8), upTo(math.MaxInt8)}
	case "unsignedLong":
		r.bounds = []bound{from(0), {limit: new(big.Rat).SetUint64(math.MaxUint64), sign: -1}}
	case "unsignedInt":
		r.bounds = []bound{from(0), upTo(math.MaxUint32)}
	case "unsignedShort":
		r.bounds = []bound{from(0), upTo(math.MaxUint16)}
	case "unsignedByte":
		r.bounds = []bound{from(0), upTo(math.MaxUint8)}
	default:
		return Range{}
	}
	return r
}

// Restrict narrows a datatype by a facet.
func (r *Range) Restrict(facetIRI string, v Value) {
	name := localName(facetIRI)
	b := bound{limit: v.size, sign: 1, open: strings.HasSuffix(name, "Exclusive")}
	if strings.HasPrefix(name, "max") {
		b.sign = -1
	}
	if !b.open && !strings.HasSuffix(name, "Inclusive") || v.size == nil || v.space != r.space {
		r.partial = true
		return
	}
	r.bounds = append(r.bounds, b)
}

func (r *Range) contains(v Value) truth {
	if r.values != nil {
		found := no
		for _, w := range r.values {
			found = max(found, v.equals(w))
		}
		return found
	}
	switch {
	case r.space == unknown || v.space == unknown:
		return maybe
	case r.space != v.space, r.whole && !v.size.IsInt():
		return no
	case r.space == text && (v.language == "" && !r.plain || v.language != "" && !r.tagged):
		return no
	case r.partial:
		return min(maybe, r.within(v))
	}
	return r.within(v)
}

func (r *Range) within(v Value) truth {
	for _, b := range r.bounds {
		if v.size == nil {
			return maybe
		}
		if order := v.size.Cmp(b.limit); order != b.sign && (order != 0 || b.open) {
			return no
		}
	}
	return yes
}
