package literal

import (
	"strconv"
	"strings"
	"time"
	"unicode"
)

const (
	dateLayout = "20060102"
	dateLength = len(dateLayout)
	yearLength = 4
	// shortestDate is the length of "1/2/2003".
	shortestDate = 8
)

// parseDate reads an ISO 8601 date or instant, or a day, month and four-digit year
// in any usual order, the month as a number or an English name.
func parseDate(s string) (string, bool) {
	if len(s) < shortestDate {
		return "", false
	}
	if len(s) > len(time.DateOnly) && s[yearLength] == '-' && isDigits(s[:yearLength]) && s[len("2006-01")] == '-' {
		return parseInstant(s)
	}
	var parts [3]string
	n := 0
	for part := range strings.FieldsFuncSeq(s, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		if n == len(parts) {
			return "", false
		}
		parts[n] = part
		n++
	}
	if n < len(parts) {
		return "", false
	}
	if len(parts[0]) == yearLength && isDigits(parts[0]) {
		return calendarDay(parts[0], parts[1], parts[2])
	}
	// "03/04/1998" is read day first; Similarity allows for the other reading.
	if date, ok := calendarDay(parts[2], parts[1], parts[0]); ok {
		return date, true
	}
	return calendarDay(parts[2], parts[0], parts[1])
}

func parseInstant(s string) (string, bool) {
	s = strings.Replace(s, " ", "T", 1)
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04", "2006-01-02Z07:00"} {
		t, err := time.Parse(layout, s)
		if err != nil {
			continue
		}
		if hour, minute, second := t.Clock(); hour+minute+second == 0 {
			return t.Format(dateLayout), true
		}
		return t.UTC().Format(dateLayout + "150405"), true
	}
	return "", false
}

func calendarDay(year, month, day string) (string, bool) {
	day = strings.TrimRight(day, "stndrh") // 1st, 2nd, 3rd, 4th
	if len(year) != yearLength || !isDigits(year) || len(day) > 2 || !isDigits(day) {
		return "", false
	}
	y, _ := strconv.Atoi(year)
	d, _ := strconv.Atoi(day)
	m := monthOf(month)
	t := time.Date(y, m, d, 0, 0, 0, 0, time.UTC)
	if t.Month() != m {
		return "", false
	}
	return t.Format(dateLayout), true
}

// monthOf returns 0 for what is not a month.
func monthOf(s string) time.Month {
	if len(s) <= 2 {
		n, _ := strconv.Atoi(s)
		return time.Month(n)
	}
	for m := time.January; m <= time.December; m++ {
		if name := m.String(); len(s) <= len(name) && strings.EqualFold(s, name[:len(s)]) {
			return m
		}
	}
	return 0
}
