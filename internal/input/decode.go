package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/iliads/iliads/internal/syntax"
)

const (
	// HeadSize is how much of a document the reader from Decode can Peek at.
	HeadSize = 32 << 10
	// ratioFloor is the unpacked size up to which any compression ratio is harmless.
	ratioFloor = 16 << 20
)

// Decode returns a document as valid UTF-8 without a byte-order mark. It refuses,
// by name, what is plainly not a text document of ours. Zero limits mean the defaults.
func Decode(r io.Reader, opts syntax.Options) (*bufio.Reader, error) {
	opts.Limits = opts.Limits.OrDefault()
	raw, err := unpack(r, opts)
	if err != nil {
		return nil, err
	}
	head, err := Head(raw)
	if err != nil {
		return nil, err
	}
	if what := foreignBytes(head); what != "" {
		return nil, &syntax.Error{File: opts.File, Cause: what}
	}
	found, mark, err := encodingOf(head)
	if err != nil {
		return nil, &syntax.Error{File: opts.File, Line: 1, Cause: err.Error()}
	}
	_, _ = raw.Discard(mark) // they were peeked at
	var decoded io.Reader = raw
	if found != nil {
		decoded = found.NewDecoder().Reader(raw)
	}
	text := bufio.NewReaderSize(newRepairer(decoded, opts), HeadSize)
	if head, err = Head(text); err != nil {
		return nil, err
	}
	if what := foreignText(head); what != "" {
		return nil, &syntax.Error{File: opts.File, Line: 1, Cause: what}
	}
	return text, nil
}

// ReadAll is Decode for a document that is wanted whole.
func ReadAll(r io.Reader, opts syntax.Options) ([]byte, error) {
	text, err := Decode(r, opts)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(text)
}

// Head returns the start of a document without consuming it.
func Head(r *bufio.Reader) ([]byte, error) {
	head, err := r.Peek(HeadSize)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

func unpack(r io.Reader, opts syntax.Options) (*bufio.Reader, error) {
	packed := &meter{r: r, opts: opts}
	raw := bufio.NewReaderSize(packed, HeadSize)
	if head, err := Head(raw); err != nil || !bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		return raw, err
	}
	unpacked, err := gzip.NewReader(raw)
	if err != nil {
		return nil, packed.locate(err)
	}
	return bufio.NewReaderSize(&meter{r: unpacked, opts: opts, packed: packed}, HeadSize), nil
}

// meter holds a stream to the limits on size and compression.
type meter struct {
	r      io.Reader
	opts   syntax.Options
	size   int64
	packed *meter
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.size += int64(n)
	switch limits := m.opts.Limits; {
	case m.size > limits.Size:
		return 0, m.locate(fmt.Errorf("larger than the limit of %d bytes", limits.Size))
	case m.packed != nil && m.size > ratioFloor && m.size/m.packed.size > int64(limits.Compression):
		return 0, m.locate(fmt.Errorf("unpacks to more than the limit of %d times its size", limits.Compression))
	case err == nil || errors.Is(err, io.EOF):
		return n, err
	}
	return n, m.locate(err)
}

func (m *meter) locate(err error) error {
	if _, located := errors.AsType[*syntax.Error](err); located {
		return err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return &syntax.Error{File: m.opts.File, Cause: "the data ends too early: the file is truncated"}
	}
	return fmt.Errorf("%s: %w", m.opts.File, err)
}

// encodingOf returns the encoding that a document marks or declares, nil for UTF-8,
// and the length of its byte-order mark.
func encodingOf(head []byte) (found encoding.Encoding, mark int, err error) {
	little, big := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, known := range []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xef\xbb\xbf\xef\xbb\xbf", nil},
		{"\xef\xbb\xbf", nil},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", little},
		{"\xfe\xff", big},
	} {
		if bytes.HasPrefix(head, []byte(known.mark)) {
			return known.encoding, len(known.mark), nil
		}
	}
	switch {
	case len(head) >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return little, 0, nil
	case len(head) >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return big, 0, nil
	}
	name := declaredEncoding(head)
	// A declaration that can be read as ASCII is not in UTF-16, whatever it says.
	if name == "" || strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return nil, 0, nil
	}
	if found, err = htmlindex.Get(strings.Replace(name, "latin-", "latin", 1)); err != nil {
		return nil, 0, fmt.Errorf("the declared encoding %q is unknown", name)
	}
	return found, 0, nil
}

// declaredEncoding returns the encoding in an XML declaration, in lower case.
func declaredEncoding(head []byte) string {
	declaration, ok := bytes.CutPrefix(bytes.TrimSpace(head), []byte("<?xml"))
	if !ok {
		return ""
	}
	declaration, _, _ = bytes.Cut(declaration, []byte(">"))
	_, value, _ := strings.Cut(string(declaration), "encoding")
	value = strings.TrimLeft(value, " \t\r\n=\"'")
	return strings.ToLower(value[:strings.IndexAny(value+`"`, `"'`)])
}
