package input

import (
	"bytes"
	"strings"
)

// foreignBytes names a binary format that is often met in an ontology's place.
func foreignBytes(head []byte) string {
	for _, format := range [...][2]string{
		{"PK\x03\x04", "this is a ZIP archive or an office document: unpack it, or save it as text"},
		{"BZh91AY", "this is a bzip2 archive: unpack it (only gzip is read directly)"},
		{"\xfd7zXZ", "this is an xz archive: unpack it (only gzip is read directly)"},
		{"\x28\xb5\x2f\xfd", "this is a Zstandard archive: unpack it (only gzip is read directly)"},
		{"\xd0\xcf\x11\xe0", "this is an old (.xls) or a password-protected office document: save it as xlsx or CSV"},
		{"%PDF-", "this is a PDF document"},
		{"SQLite format 3", "this is an SQLite database: give its schema, from sqlite3 FILE .schema"},
	} {
		if bytes.HasPrefix(head, []byte(format[0])) {
			return format[1]
		}
	}
	return ""
}

// foreignText names what a failed download or checkout leaves in a file's place.
func foreignText(head []byte) string {
	const start = 1 << 10
	head = head[:min(len(head), start)]
	text := strings.ToLower(strings.TrimSpace(string(head)))
	for strings.HasPrefix(text, "<?") || strings.HasPrefix(text, "<!--") {
		end := "?>"
		if text[1] == '!' {
			end = "-->"
		}
		_, text, _ = strings.Cut(text, end)
		text = strings.TrimSpace(text)
	}
	switch {
	case strings.HasPrefix(text, "version https://git-lfs."):
		return "this is a Git LFS pointer, not the file itself: run git lfs pull"
	case strings.HasPrefix(text, "<!doctype html"), strings.HasPrefix(text, "<html>"), strings.HasPrefix(text, "<html "):
		return "this is a web page (HTML): download the raw file instead"
	case bytes.Count(head, []byte{0})*64 > len(head) && !strings.HasPrefix(text, "<"):
		return "this is binary data, not text"
	}
	return ""
}
