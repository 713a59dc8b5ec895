package names

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/text"
)

// role is the preposition that a word follows in a name, or 0.
type role uint8

// The roles. Those from to on give a direction.
const (
	of role = iota + 1
	forRole
	in
	with
	per
	to
	from
	by
)

var prepositions = map[string]role{
	"of": of, "for": forRole, "in": in, "on": in, "at": in, "with": with, "per": per, "to": to, "into": to, "from": from, "by": by,
}

func set(words string) map[string]bool {
	found := map[string]bool{}
	for w := range strings.FieldsSeq(words) {
		found[w] = true
	}
	return found
}

func table(entries string) map[string]string {
	found := map[string]string{}
	for entry := range strings.FieldsSeq(entries) {
		short, long, _ := strings.Cut(entry, "=")
		found[short] = long
	}
	return found
}

// General facts of English and of notation. No domain's vocabulary belongs here.
var (
	// fillers carry no meaning of their own.
	fillers        = set("a an the and or has have had is are was were be been its")
	conjunctions   = set("and or und oder et ou")
	ordinalEndings = set("st nd rd th")
	// generalNouns can stand for almost anything, and so say little in any input.
	generalNouns = set(`thing object entity item element unit type kind form category class part component structure system
		process activity action operation function service work product material area region level state condition information data`)
	// What is named with a negation, a sign, a ratio or a doubt is no kind of what is named without.
	negations = set(`non not no without anti except excluding per positive negative former fake pseudo imitation
		possible probable suspected alleged putative`)
	// abbreviations stand for the words that a hyphen joins.
	abbreviations = table(`qty=quantity num=number nr=number nbr=number amt=amount desc=description descr=description
		addr=address tel=telephone phone=telephone dept=department org=organization info=information ref=reference id=identifier
		acct=account avg=average max=maximum msg=message pct=percent dob=date-birth uom=unit-measure excl=excluding incl=including
		plus=positive minus=negative alpha=α beta=β gamma=γ kappa=κ`)
	negatingPrefixes = strings.Fields("un in im ir il non dis de a an anti")
	// Two words that differ only in prefixes of one row exclude each other.
	opposedPrefixes = [][]string{
		strings.Fields("hyper hypo"), strings.Fields("pre post ante peri"), strings.Fields("intra inter extra"), strings.Fields("endo exo ecto"),
		strings.Fields("sub super supra infra"), strings.Fields("re de"), strings.Fields("in ex im out"), strings.Fields("over under"),
		strings.Fields("up down"), strings.Fields("upper lower"), strings.Fields("front rear"), strings.Fields("homo hetero"), strings.Fields("mono uni bi di tri tetra poly multi"),
		strings.Fields("pico nano micro milli centi deci kilo mega giga tera macro"),
	}
	unitPrefixes = table("p=pico n=nano u=micro μ=micro µ=micro mc=micro m=milli c=centi d=deci k=kilo M=mega G=giga T=tera")
	unitSymbols  = table("g=gram m=meter l=liter L=liter s=second mol=mole W=watt V=volt A=ampere Hz=hertz J=joule N=newton Pa=pascal B=byte")
)

// IsContent reports whether a folded word is more than an article, an auxiliary or a preposition.
func IsContent(word string) bool { return !fillers[word] && prepositions[word] == 0 }

// isNumber accepts digits, with a sign before them and points among them.
func isNumber(word string) bool {
	word = strings.TrimPrefix(word, "-")
	for i := range len(word) {
		if (word[i] < '0' || word[i] > '9') && word[i] != '.' {
			return false
		}
	}
	return word != ""
}

// isOrdinal reports whether a word only numbers a thing, as in "type 2" and "vitamin B".
func isOrdinal(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	return isNumber(word) || size == len(word) && unicode.In(first, unicode.Latin, unicode.Greek, unicode.Cyrillic) && !unicode.IsUpper(first)
}

// eachOpposite visits the words that a word would be without its negating prefix, or with an opposed one.
func eachOpposite(word string, visit func(string)) {
	const shortestRoot = 4
	for _, prefix := range negatingPrefixes {
		if root, ok := strings.CutPrefix(word, prefix); ok && len(root) >= shortestRoot {
			visit(root)
		}
	}
	for _, row := range opposedPrefixes {
		for i, prefix := range row {
			if root, ok := strings.CutPrefix(word, prefix); ok {
				for _, other := range row[:i] {
					visit(other + root)
				}
			}
		}
	}
}

// unitAt spells out the symbol of a unit with a prefix, such as "mW", at the start of s.
func unitAt(s string) (word string, length int) {
	length = len(s) - len(strings.TrimLeftFunc(s, unicode.IsLetter))
	symbol := s[:length]
	for _, written := range [...]string{symbol, strings.ToLower(symbol)} {
		for cut := 1; cut < min(len(written), 3); cut++ {
			prefix, unit := unitPrefixes[written[:cut]], unitSymbols[written[cut:]]
			if large := written[0] < 'a'; prefix != "" && unit != "" && (!large || unit != "liter") { // "ML" is "ml" in capitals
				return prefix + unit, length
			}
		}
	}
	return "", 0
}

// cut calls visit with the words of a name. Beyond text.EachToken it keeps what notation
// says between them: signs, decimal points, comparisons and units. It reports whether the
// name is a list.
func cut(written string, visit func(word string)) (list bool) {
	at, scanned, held := 0, 0, "" // a word is held until the next shows that it is complete
	emit := func(word string) {
		if held != "" {
			visit(held)
		}
		held = word
	}
	readGap := func(gap, next string) {
		if list = list || strings.ContainsAny(gap, ",/&;") || gap == " - " || conjunctions[strings.ToLower(next)]; len(gap) > 0 && gap != " " && gap != "_" {
			if word := notation(held, gap, next); word != "" {
				emit(word)
			}
		}
	}
	text.EachToken(written, func(token string) {
		start := scanned + strings.Index(written[scanned:], token)
		if scanned = start + len(token); start < at {
			return // part of a unit's symbol
		}
		gap := written[at:start]
		at = start + len(token)
		switch readGap(gap, token); {
		case token == "+":
			emit("positive")
		case gap == "." && isNumber(held) && isNumber(token):
			held += "." + token
		case isNumber(token) && isMinus(gap, held == ""):
			emit("-" + token)
		case isNumber(held) && len(gap) <= 1:
			if unit, length := unitAt(written[start:]); unit != "" {
				token, at = unit, start+length
			}
			emit(token)
		default:
			emit(token)
		}
	})
	readGap(written[at:], "")
	emit("")
	return list
}

// isMinus tells the sign in "at -20" from the hyphen in "IL-6".
func isMinus(gap string, first bool) bool {
	gap = strings.ReplaceAll(gap, "−", "-")
	return first && gap == "-" || strings.HasSuffix(gap, " -") || strings.HasSuffix(gap, "(-")
}

// notation returns the word that the characters between two words stand for, or "".
func notation(before, gap, after string) string {
	const longestSymbol = 4 // as in "Rh-", but not "short- and long-term"
	gap = strings.ReplaceAll(gap, "−", "-")
	closes := gap == "-" && after == "" || strings.HasPrefix(gap, "- ") || strings.HasPrefix(gap, "-)") || strings.HasPrefix(gap, "-/")
	switch {
	case strings.Contains(gap, "(-)"), closes && before != "" && len(before) <= longestSymbol && !conjunctions[after] && after != "to":
		return "negative"
	case strings.Contains(gap, "(+)"), gap == "+" && isNumber(after) && !isNumber(before):
		return "positive"
	case strings.ContainsAny(gap, "&/") && before != "" && after != "":
		return "and"
	case strings.Contains(gap, "%"):
		return "percent"
	case strings.ContainsAny(gap, "<≤") && isNumber(after):
		return "under"
	case strings.ContainsAny(gap, ">≥") && isNumber(after):
		return "over"
	}
	return ""
}
