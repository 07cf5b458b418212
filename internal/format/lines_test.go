package format

import (
	"strings"
	"testing"
	"time"
)

func TestALineIsTakenBackUnlessItWasShown(t *testing.T) {
	long := strings.Repeat("é", lookAhead)
	for _, c := range []struct {
		patience time.Duration
		writes   []string
		want     string
	}{
		{time.Hour, []string{"a\nb", "c"}, "a\nbc"},
		{time.Hour, []string{"a\nb", "c\xfferror\n"}, "a\nerror\n"},
		{time.Hour, []string{long, "\xfferror\n"}, long + "\nerror\n"},
		{0, []string{"a\nb", "c\xfferror\n"}, "a\nbc\nerror\n"},
		{0, []string{"a\n", "\xfferror\n"}, "a\nerror\n"},
	} {
		var out strings.Builder
		h := &lineHolder{out: &out, patience: c.patience}
		for _, text := range c.writes {
			if _, err := h.Write([]byte(text)); err != nil {
				t.Fatal(err)
			}
		}
		if err := h.close(); err != nil || out.String() != c.want {
			t.Errorf("%.30q: got %.30q, %v", c.writes, out.String(), err)
		}
	}
}
