package rdf

import "strings"

// IsAbsolute reports whether an IRI starts with a scheme.
func IsAbsolute[T string | []byte](iri T) bool {
	for i := range len(iri) {
		switch c := iri[i]; {
		case c == ':':
			return i > 0
		case c|0x20 >= 'a' && c|0x20 <= 'z':
		case i == 0, c != '+' && c != '-' && c != '.' && (c < '0' || c > '9'):
			return false
		}
	}
	return false
}

// Resolve resolves a reference against a base, as RFC 3986 does. Unlike net/url it
// accepts any character and escapes none, since IRIs are compared as text.
func Resolve(base, ref string) string {
	if IsAbsolute(ref) || base == "" {
		return ref
	}
	base, _, _ = strings.Cut(base, "#")
	if ref == "" || ref[0] == '#' {
		return base + ref
	}
	base, _, _ = strings.Cut(base, "?")
	if ref[0] == '?' {
		return base + ref
	}
	scheme := strings.IndexByte(base, ':') + 1
	if strings.HasPrefix(ref, "//") {
		return base[:scheme] + ref
	}
	origin, path := base[:scheme], base[scheme:]
	if strings.HasPrefix(path, "//") {
		end := scheme + 2 + strings.IndexByte(path[2:]+"/", '/')
		origin, path = base[:end], "/"+strings.TrimPrefix(base[end:], "/")
	}
	if ref[0] == '/' {
		path = ""
	}
	end := strings.IndexAny(ref+"#", "?#")
	return origin + removeDots(path[:strings.LastIndexByte(path, '/')+1]+ref[:end]) + ref[end:]
}

func removeDots(path string) string {
	if !strings.Contains(path, "./") && !strings.HasSuffix(path, ".") {
		return path
	}
	segments := strings.Split(path, "/")
	var kept []string
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && (len(kept) > 1 || len(kept) == 1 && kept[0] != "") {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return strings.Join(kept, "/")
}
