package acceptance

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

// BenchmarkVerification reads and converts a random term with and without the
// proof. As in real programs, a variable refers to one of the nearer binders.
func BenchmarkVerification(b *testing.B) {
	for _, nodes := range []int{50_000, 500_000} {
		term := testkit.RandomTerm(rand.New(rand.NewPCG(1, 1)), nodes, testkit.Shape{Reach: 12})
		text := string(mustProve(b, fromTerm(&ast.Program{Main: term}), panlam.ConvertOptions{To: "luambda"}).Output)
		for _, to := range []string{"lambada", "lola", "luambda", "python", "blc", "lazyk"} {
			b.Run(fmt.Sprint(to, "/", nodes), func(b *testing.B) {
				var unverified, verified time.Duration
				for b.Loop() {
					started := time.Now()
					if _, err := panlam.Convert(b.Context(), luambda(b, text), panlam.ConvertOptions{To: to, Level: panlam.O0, NoVerify: true}); err != nil {
						b.Fatal(err)
					}
					unverified += time.Since(started)
					started = time.Now()
					mustProve(b, luambda(b, text), panlam.ConvertOptions{To: to, Level: panlam.O0})
					verified += time.Since(started)
				}
				b.ReportMetric(float64(verified.Milliseconds())/float64(b.N), "verified-ms")
				b.ReportMetric(float64(verified)/float64(unverified), "times-unverified")
			})
		}
	}
}
