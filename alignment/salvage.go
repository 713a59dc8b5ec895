package alignment

import (
	"bytes"
	"context"
	"html"
	"regexp"
	"strings"

	"github.com/iliads/iliads/internal/syntax"
)

// maxEntity is the longest DTD entity that salvage expands: room for any namespace.
const maxEntity = 1 << 10

// salvage picks the cells out of a document that is complete but not well-formed, as
// some published references are: a bare & or <, an undeclared prefix, a missing end
// tag. For any other document it returns the fault that the XML parser found.
func (r *reader) salvage(ctx context.Context, data []byte, fault *syntax.Error) error {
	const prefix = `(?:[\w.-]+:)?`
	data = regexp.MustCompile(`(?s)<!--.*?-->`).ReplaceAllFunc(data, func(comment []byte) []byte {
		return bytes.Repeat([]byte("\n"), bytes.Count(comment, []byte("\n")))
	})
	starts := regexp.MustCompile(`<`+prefix+`Cell[\s>]`).FindAllIndex(data, -1)
	if len(starts) == 0 || !regexp.MustCompile(`</`+prefix+`(Alignment|RDF)\s*>`).Match(data[starts[len(starts)-1][0]:]) {
		return fault
	}
	entity := regexp.MustCompile(`<` + prefix + `entity([12])\s+` + prefix + `resource\s*=\s*(?:"([^"\n]*)"|'([^'\n]*)')\s*/?>`)
	value := regexp.MustCompile(`(?s)<` + prefix + `(relation|measure)\b[^>]*>(?:<!\[CDATA\[)?(.*?)(?:\]\]>)?</`)
	unescape := unescaper(data[:starts[0][0]])
	r.Correspondences, r.Complex, r.quirks = nil, nil, nil
	line, counted := 1, 0
	for i, start := range starts {
		body := data[start[0]:]
		if i+1 < len(starts) {
			body = data[start[0]:starts[i+1][0]]
		}
		line, counted = line+bytes.Count(data[counted:start[0]], []byte("\n")), start[0]
		c, ends := cell{line: line}, entity.FindAllStringSubmatch(string(body), -1)
		for _, m := range ends {
			c.entities[m[1][0]-'1'] = unescape(m[2] + m[3])
		}
		for _, m := range value.FindAllStringSubmatch(string(body), -1) {
			c.set(m[1], unescape(m[2]))
		}
		if len(ends) != 2 || !strings.Contains(c.entities[0], ":") || !strings.Contains(c.entities[1], ":") || r.add(c) != nil {
			return fault
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	r.tolerate(fault.Line, "not well-formed XML ("+fault.Cause+"); its cells were read one by one")
	return nil
}

// unescaper returns a function that expands, once, XML's references and those that
// the head of a document declares.
func unescaper(head []byte) func(string) string {
	declared := map[string]string{}
	for _, m := range regexp.MustCompile(`<!ENTITY\s+(\S+)\s+["']([^"'&]*)["']`).FindAllStringSubmatch(string(head), -1) {
		if len(m[2]) <= maxEntity {
			declared["&"+m[1]+";"] = m[2]
		}
	}
	reference := regexp.MustCompile(`&#?[\w.-]+;`)
	return func(text string) string {
		return reference.ReplaceAllStringFunc(text, func(name string) string {
			if value, ok := declared[name]; ok {
				return value
			}
			return html.UnescapeString(name)
		})
	}
}
