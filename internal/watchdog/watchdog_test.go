package watchdog

import (
	"context"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/units"
)

func TestPanicBecomesAMessage(t *testing.T) {
	err := Bounds{}.Do(t.Context(), "a.lam", func(context.Context) error { panic("boom") })
	if exit.Of(err) != exit.Undecided || !strings.HasPrefix(err.Error(), "a.lam: internal error: boom") {
		t.Errorf("got %v", err)
	}
}

func TestTermsAreHeldToTheMemoryLimit(t *testing.T) {
	t.Setenv("GOMEMLIMIT", "off")
	f := Bounds{Memory: 1, Timeout: units.Duration(time.Minute)}
	err := f.Do(t.Context(), "a.lam", func(ctx context.Context) error {
		held := make([]byte, leastForTerms)
		runtime.GC()
		<-ctx.Done()
		runtime.KeepAlive(held)
		return ctx.Err()
	})
	if exit.Of(err) != exit.Undecided || !strings.HasPrefix(err.Error(), "a.lam: the program needs more than 256MiB") {
		t.Errorf("got %v", err)
	}
}
