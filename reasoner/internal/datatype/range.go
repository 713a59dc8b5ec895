package datatype

import (
	"math"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"
)

// Range is a datatype, possibly narrowed by facets, or a list of values.
type Range struct {
	// values is not nil for a list.
	values []Value

	space space
	// plain and tagged admit text without and with a language.
	plain, tagged bool
	level         level
	// zoned admits only times that have a time zone.
	zoned bool
	// lengths bound the characters or bytes of a value, as bounds do its size.
	bounds, lengths []bound
	patterns        []*pattern
	// languages holds ranges of language tags, in lower case, all of which must match.
	languages []string
	// partial says that the range is some unknown part of what the fields describe.
	partial bool
	// lax marks a datatype of XML Schema to which OWL 2 gives no meaning. Publishers mix
	// these freely with others, and OWL reasoners let them, so it may hold any value.
	lax bool
}

// level is one of the nested sets of numbers.
type level uint8

const (
	reals level = iota
	rationals
	decimals
	integral
)

func (v Value) level() level {
	switch {
	case v.irrational:
		return reals
	case v.size.IsInt():
		return integral
	}
	if _, exact := v.size.FloatPrec(); exact {
		return decimals
	}
	return rationals
}

// bound admits the values that compare to limit as sign, and unless open limit itself.
type bound struct {
	limit *big.Rat
	sign  int
	open  bool
	// zoned is that of the limit, if it is a time.
	zoned bool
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
		return Range{space: text, plain: true, patterns: []*pattern{builtInPatterns()[name]}}
	case "dateTimeStamp":
		return Range{space: dateTime, zoned: true}
	case "real":
		return Range{space: number}
	case "rational":
		return Range{space: number, level: rationals}
	case "decimal":
		return Range{space: number, level: decimals}
	case "boolean", "float", "double", "dateTime", "anyURI", "XMLLiteral", "hexBinary", "base64Binary":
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
	r := Range{space: number, level: integral}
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
	b := bound{limit: v.size, sign: 1, open: strings.HasSuffix(name, "Exclusive"), zoned: v.zoned}
	if strings.HasPrefix(name, "max") {
		b.sign = -1
	}
	switch isLength := strings.HasSuffix(strings.ToLower(name), "length"); {
	case (b.open || strings.HasSuffix(name, "Inclusive")) && v.size != nil && v.space == r.space:
		r.bounds = append(r.bounds, b)
	case isLength && r.space.hasLength() && v.space == number:
		if r.lengths = append(r.lengths, b); name == "length" {
			r.lengths = append(r.lengths, bound{limit: v.size, sign: -1})
		}
	case name == "pattern" && (r.space == text || r.space == anyURI) && v.space == text:
		if p, ok := compilePattern(v.key); ok {
			r.patterns = append(r.patterns, p)
		} else {
			r.partial = true
		}
	case name == "langRange" && r.space == text && v.space == text && (v.key == "*" || !strings.Contains(v.key, "*")):
		r.plain, r.languages = false, append(r.languages, strings.ToLower(v.key))
	default:
		r.partial = true
	}
}

func (s space) hasLength() bool {
	return s == text || s == anyURI || s == hexBinary || s == base64Binary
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
	case r.space != v.space, r.space == number && v.level() < r.level, r.zoned && !v.zoned && !v.vague:
		return no
	case r.space == text && (v.language == "" && !r.plain || v.language != "" && !r.tagged):
		return no
	case r.partial:
		return min(maybe, r.within(v))
	}
	return r.within(v)
}

// widestZone is the largest offset of a time zone, in seconds.
const widestZone = 14 * 60 * 60

func (r *Range) within(v Value) truth {
	if v.vague && (len(r.bounds) > 0 || r.zoned) {
		return maybe
	}
	for _, b := range r.bounds {
		if b.zoned != v.zoned { // a time without a zone must keep the bound in every zone
			b.limit, b.open = new(big.Rat).Add(b.limit, big.NewRat(int64(b.sign)*widestZone, 1)), true
		}
		if v.size == nil || !b.admits(v.size) {
			return no
		}
	}
	for _, b := range r.lengths {
		if !b.admits(big.NewRat(int64(utf8.RuneCountInString(v.key)), 1)) {
			return no
		}
	}
	mismatch := func(p *pattern) bool { return !p.whole.MatchString(v.key) }
	foreign := func(tag string) bool { return tag != "*" && !strings.HasPrefix(v.language+"-", tag+"-") }
	if slices.ContainsFunc(r.patterns, mismatch) || slices.ContainsFunc(r.languages, foreign) {
		return no
	}
	return yes
}

func (b bound) admits(size *big.Rat) bool {
	order := size.Cmp(b.limit)
	return order == b.sign || order == 0 && !b.open
}
