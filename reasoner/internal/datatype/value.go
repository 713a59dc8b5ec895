// Package datatype decides which data values lie in a conjunction of data ranges.
// It knows the value spaces of XML Schema. Of a datatype, facet or literal that it
// does not know it assumes nothing, and says that its answer is incomplete.
package datatype

import (
	"encoding/base64"
	"encoding/hex"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/iliads/iliads/internal/rdf"
)

// maxNumberLength keeps exact arithmetic cheap. A longer numeral is not interpreted.
const maxNumberLength = 400

// space is a primitive value space, by the name of its datatype. No two overlap.
type space string

const (
	unknown      space = ""
	text         space = "string"
	number       space = "decimal"
	boolean      space = "boolean"
	float        space = "float"
	double       space = "double"
	dateTime     space = "dateTime"
	anyURI       space = "anyURI"
	markup       space = "XMLLiteral"
	hexBinary    space = "hexBinary"
	base64Binary space = "base64Binary"
	// elsewhere holds values that are in no known datatype.
	elsewhere space = "elsewhere"
)

// truth is a three-valued answer, ordered so that min is "and" and max is "or".
type truth uint8

const (
	no truth = iota
	maybe
	yes
)

func (t truth) not() truth { return yes - t }

// Value is a data value. Literals that differ may have one value, as 1 and 01.0 do.
type Value struct {
	space space
	// key spells the value. For binary data it has a character for each byte.
	key      string
	language string
	// size places the value in an ordered space.
	size *big.Rat
	// irrational marks a number that lies very near its size; zoned, a time that has a time zone.
	irrational, zoned bool
	// vague says that another key may stand for the same value.
	vague bool
}

// Parse returns the value of a literal.
func Parse(lexical, language, datatypeIRI string) Value {
	r := Named(datatypeIRI)
	if language != "" || r.space == text && r.plain {
		return Value{space: text, key: lexical, language: language}
	}
	v, ok := parseIn(r.space, lexical)
	if r.space == number && r.level < decimals {
		v, ok = parseRational(strings.TrimSpace(lexical))
	}
	if !ok || r.contains(v) == no {
		return Value{key: lexical + "^^" + datatypeIRI, vague: true}
	}
	return v
}

func parseIn(s space, lexical string) (Value, bool) {
	trimmed := strings.TrimSpace(lexical)
	switch s {
	case unknown:
		return Value{}, false
	case text:
		return Value{space: s, key: lexical}, true
	case number:
		return parseNumber(trimmed)
	case float, double:
		return parseFloat(s, trimmed)
	case boolean:
		isTrue := trimmed == "true" || trimmed == "1"
		return Value{space: s, key: strconv.FormatBool(isTrue)}, isTrue || trimmed == "false" || trimmed == "0"
	case markup:
		return parseMarkup(lexical)
	case dateTime:
		return parseDateTime(trimmed), true
	case hexBinary, base64Binary:
		return parseBinary(s, trimmed)
	case anyURI:
		return Value{space: s, key: trimmed}, true
	}
	return parseOther(s, trimmed), true
}

func numeric(n *big.Rat) Value { return Value{space: number, key: n.RatString(), size: n} }

func parseNumber(lexical string) (Value, bool) {
	if len(lexical) > maxNumberLength || strings.Trim(lexical, "+-.0123456789") != "" {
		return Value{}, false
	}
	n, ok := new(big.Rat).SetString(lexical)
	if !ok {
		return Value{}, false
	}
	return numeric(n), true
}

func parseRational(lexical string) (Value, bool) {
	if len(lexical) > maxNumberLength || strings.Count(lexical, "/") != 1 {
		return Value{}, false
	}
	above, below, _ := strings.Cut(lexical, "/")
	numerator, ok := new(big.Int).SetString(above, 10)
	denominator, okToo := new(big.Int).SetString(below, 10)
	if !ok || !okToo || denominator.Sign() <= 0 {
		return Value{}, false
	}
	return numeric(new(big.Rat).SetFrac(numerator, denominator)), true
}

func (s space) bits() int {
	if s == float {
		return 32
	}
	return 64
}

func parseFloat(s space, lexical string) (Value, bool) {
	f, err := strconv.ParseFloat(lexical, s.bits())
	return floating(s, f), err == nil
}

// floating gives an infinity a size beyond every double, and NaN none.
func floating(s space, f float64) Value {
	v := Value{space: s, key: strconv.FormatFloat(f, 'g', -1, s.bits())}
	if math.IsInf(f, 0) {
		v.size = new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(int64(math.Copysign(1, f))), 1025))
	} else if !math.IsNaN(f) {
		v.size = new(big.Rat).SetFloat64(f)
	}
	return v
}

// parseDateTime leaves a time vague if it is finer than nanoseconds or outside the years 0 to 9999.
func parseDateTime(lexical string) Value {
	t, err := time.Parse(time.RFC3339Nano, lexical)
	zoned := err == nil
	if !zoned {
		t, err = time.Parse("2006-01-02T15:04:05.999999999", lexical)
	}
	_, fraction, _ := strings.Cut(lexical, ".")
	if err != nil || len(fraction)-len(strings.TrimLeft(fraction, "0123456789")) > 9 {
		return Value{space: dateTime, key: lexical, vague: true}
	}
	_, offset := t.Zone()
	return instant(new(big.Rat).Add(big.NewRat(t.Unix(), 1), big.NewRat(int64(t.Nanosecond()), 1e9)), zoned, offset/60)
}

// instant returns a time in seconds. OWL tells apart equal instants in different time zones,
// but orders them alike.
func instant(seconds *big.Rat, zoned bool, minutesEast int) Value {
	v := Value{space: dateTime, key: seconds.RatString(), size: seconds, zoned: zoned}
	if zoned {
		v.key += "Z" + strconv.Itoa(minutesEast)
	}
	return v
}

func parseBinary(s space, lexical string) (Value, bool) {
	decode := hex.DecodeString
	if s == base64Binary {
		decode = base64.StdEncoding.DecodeString
	}
	data, err := decode(strings.Join(strings.Fields(lexical), ""))
	var key strings.Builder
	for _, b := range data {
		key.WriteRune(rune(b))
	}
	return Value{space: s, key: key.String()}, err == nil
}

// parseOther reads the dates and times that have one spelling, and leaves the other
// values of the remaining spaces vague.
func parseOther(s space, lexical string) Value {
	layout := map[space]string{"date": time.DateOnly, "time": time.TimeOnly, "gYear": "2006"}[s]
	t, err := time.Parse(layout, lexical)
	return Value{space: s, key: lexical, vague: err != nil || t.Format(layout) != lexical}
}

// parseMarkup ignores what canonical XML ignores: the order of attributes, the form
// of tags and references, and where namespaces are declared.
func parseMarkup(lexical string) (Value, bool) {
	var key strings.Builder
	decoder := xml.NewDecoder(strings.NewReader(lexical))
	for {
		token, err := decoder.Token()
		if err != nil {
			return Value{space: markup, key: key.String()}, errors.Is(err, io.EOF)
		}
		switch t := token.(type) {
		case xml.CharData:
			key.Write(t)
		case xml.StartElement:
			var attributes []string
			for _, a := range t.Attr {
				if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" {
					attributes = append(attributes, fmt.Sprintf("%q", a))
				}
			}
			slices.Sort(attributes)
			fmt.Fprintf(&key, "\x00%q%q\x00", t.Name, attributes)
		default:
			fmt.Fprintf(&key, "\x00%T%q\x00", t, t)
		}
	}
}

func (v Value) equals(w Value) truth {
	switch {
	case v.space == w.space && v.key == w.key && v.language == w.language:
		return yes
	case v.space == unknown || w.space == unknown, v.space == w.space && (v.vague || w.vague):
		return maybe
	}
	return no
}

// Differs reports whether two values are certainly not the same.
func (v Value) Differs(w Value) bool { return v.equals(w) == no }

// Same reports whether two values are certainly the same.
func (v Value) Same(w Value) bool { return v.equals(w) == yes }

// localName returns the name of a datatype or facet of XML Schema, RDF or OWL, or "".
func localName(iri string) string {
	for _, namespace := range [...]string{rdf.NamespaceXSD, rdf.NamespaceRDF, rdf.NamespaceOWL} {
		if name, ok := strings.CutPrefix(iri, namespace); ok {
			return name
		}
	}
	return ""
}

// Identity returns a text that only the same value has, and whether all such values have it.
func (v Value) Identity() (string, bool) {
	return string(v.space) + "@" + v.language + "@" + v.key, !v.vague
}
