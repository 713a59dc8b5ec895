package datatype

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// pattern is a regular expression of XML Schema, which always matches a whole text.
type pattern struct {
	whole   *regexp.Regexp
	program *syntax.Prog
}

// The characters that XML lets a name start with, and those that it lets follow, without the colon.
const (
	nameStart = `A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}` +
		`\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}`
	namePart = nameStart + `\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}`
)

var builtInPatterns = sync.OnceValue(func() map[string]*pattern {
	patterns := map[string]*pattern{}
	for name, expression := range map[string]string{
		"normalizedString": `[^\t\n\r]*`, "token": `([^\t\n\r ]+( [^\t\n\r ]+)*)?`, "language": `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`,
		"Name": `[:` + nameStart + `][:` + namePart + `]*`, "NCName": `[` + nameStart + `][` + namePart + `]*`, "NMTOKEN": `[:` + namePart + `]+`,
	} {
		patterns[name], _ = compile(strings.ReplaceAll(expression, "[:", `[\:`))
	}
	return patterns
})

func compile(expression string) (*pattern, bool) {
	whole, err := regexp.Compile(`\A(?:` + expression + `)\z`)
	if err != nil {
		return nil, false
	}
	parsed, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return nil, false
	}
	program, err := syntax.Compile(parsed.Simplify())
	return &pattern{whole, program}, err == nil
}

// compilePattern translates an expression into Go's syntax. It refuses those with a Unicode
// block, with the subtraction of one class from another, or with \S, \I or \C inside a class.
func compilePattern(expression string) (*pattern, bool) {
	classes := map[byte]string{'d': `\p{Nd}`, 's': `\t\n\r `, 'i': nameStart + `\:`, 'c': namePart + `\:`, 'w': `\p{L}\p{M}\p{N}\p{S}`}
	var out strings.Builder
	inClass := false
	for i := 0; i < len(expression); i++ {
		switch c := expression[i]; {
		case c == '\\' && i+1 < len(expression):
			i++
			next := expression[i]
			members, isClass := classes[next|0x20]
			switch negated := next < 'a'; {
			case !isClass && !strings.ContainsRune(`nrtpP\|.-^$?*+{}()[]`, rune(next)), isClass && negated && inClass:
				return nil, false
			case !isClass:
				out.WriteString(expression[i-1 : i+1])
			case inClass:
				out.WriteString(members)
			case negated:
				out.WriteString("[^" + members + "]")
			default:
				out.WriteString("[" + members + "]")
			}
		case c == '[' && inClass, c == '(' && !inClass && strings.HasPrefix(expression[i:], "(?"):
			return nil, false
		case c == '.' && !inClass:
			out.WriteString(`[^\n\r]`)
		case (c == '^' || c == '$') && !inClass, c == ':':
			out.WriteString(`\` + string(c))
		default:
			inClass = c == '[' || inClass && c != ']'
			out.WriteByte(c)
		}
	}
	return compile(out.String())
}

// threads is a state of a pattern: the sorted instructions that wait for a character, or match.
type threads []uint32

// from returns the state in which the pattern is at all of some instructions.
func (p *pattern) from(open ...uint32) (state threads) {
	for seen := map[uint32]bool{}; len(open) > 0; open = open[1:] {
		if seen[open[0]] {
			continue
		}
		seen[open[0]] = true
		switch inst := &p.program.Inst[open[0]]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			open = append(open, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			open = append(open, inst.Out)
		case syntax.InstFail:
		default:
			state = append(state, open[0])
		}
	}
	slices.Sort(state)
	return state
}

func (p *pattern) step(state threads, r rune) threads {
	var next []uint32
	for _, i := range state {
		if inst := &p.program.Inst[i]; inst.Op != syntax.InstMatch && inst.MatchRune(r) {
			next = append(next, inst.Out)
		}
	}
	return p.from(next...)
}

// edges appends the characters at which the way on from a state can change.
func (p *pattern) edges(state threads, edges []rune) []rune {
	for _, i := range state {
		inst := &p.program.Inst[i]
		for j, r := range inst.Rune {
			if len(inst.Rune) > 1 {
				edges = append(edges, r+rune(j%2))
				continue
			}
			edges = append(edges, r, r+1)
			if syntax.Flags(inst.Arg)&syntax.FoldCase != 0 { // the parser's form of [Aa]
				for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
					edges = append(edges, other, other+1)
				}
			}
		}
	}
	return edges
}
