package syntax

// IsNameStart reports whether r may start an XML name without a colon. Turtle's
// names are built from the same characters.
func IsNameStart(r rune) bool {
	if r < 0x80 {
		return r|0x20 >= 'a' && r|0x20 <= 'z' || r == '_'
	}
	for _, span := range [...][2]rune{
		{0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D},
		{0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	} {
		if r <= span[1] {
			return r >= span[0]
		}
	}
	return false
}

// IsNamePart reports whether r may follow the first character of such a name.
func IsNamePart(r rune) bool {
	return IsNameStart(r) || r >= '0' && r <= '9' || r == '-' || r == '.' ||
		r == 0xB7 || r >= 0x300 && r <= 0x36F || r == 0x203F || r == 0x2040
}

// IsName reports whether s is an XML name without a colon.
func IsName(s string) bool {
	for i, r := range s {
		if !IsNamePart(r) || i == 0 && !IsNameStart(r) {
			return false
		}
	}
	return s != ""
}

// IsSpace reports whether c is white space in XML and Turtle.
func IsSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }
