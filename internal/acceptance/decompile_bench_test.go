package acceptance

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"
	"time"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
)

var smallestBLC = panlam.ConvertOptions{To: "blc", Level: panlam.O2}

// BenchmarkDecompileLambdaLisp reports the size of LambdaLisp, decompiled to BLC, over
// that of the BLC that its author publishes.
func BenchmarkDecompileLambdaLisp(b *testing.B) {
	own := bitCount(mustProve(b, lambdaLisp(b), panlam.ConvertOptions{To: "blc"}).Output)
	for name, code := range map[string]*panlam.Program{
		"lambada":   through(b, lambdaLisp(b), panlam.ConvertOptions{To: "lambada"}),
		"published": mustLoad(b, testkit.Peer(b, "lambdalisp/bin/lambdalisp.lazy"), panlam.ReadOptions{}),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				bits := bitCount(mustProve(b, code, smallestBLC).Output)
				b.ReportMetric(float64(bits), "bits")
				b.ReportMetric(float64(bits)/float64(own), "ratio")
			}
		})
	}
}

// BenchmarkDecompileAIT takes the programs of tromp/AIT to BLC by way of combinators, and
// reports their sizes over those of the direct conversions. With -v it lists them.
func BenchmarkDecompileAIT(b *testing.B) {
	paths, direct := aitPrograms(b), map[string]int{}
	for _, path := range paths {
		direct[path] = bitCount(mustProve(b, mustLoad(b, path, panlam.ReadOptions{}), smallestBLC).Output)
	}
	for _, via := range []string{"lambada", "ski"} {
		b.Run(via, func(b *testing.B) {
			for b.Loop() {
				logs, worst := 0.0, 0.0
				for _, path := range paths {
					code := through(b, mustLoad(b, path, panlam.ReadOptions{}), panlam.ConvertOptions{To: via})
					bits := bitCount(mustProve(b, code, smallestBLC).Output)
					ratio := float64(bits) / float64(direct[path])
					logs, worst = logs+math.Log(ratio), max(worst, ratio)
					if testing.Verbose() {
						fmt.Printf("%.2f  %s: %d, directly %d\n", ratio, filepath.Base(path), bits, direct[path])
					}
				}
				b.ReportMetric(math.Exp(logs/float64(len(paths))), "geomean")
				b.ReportMetric(worst, "worst")
			}
		})
	}
}

// BenchmarkCheckConversionsOfAIT checks two conversions of each program against each
// other. With -v it lists those that are not proved.
func BenchmarkCheckConversionsOfAIT(b *testing.B) {
	for _, pair := range [][2]string{{"lambada", "lola"}, {"ski", "lola"}, {"lambada", "ski"}, {"iota", "blc"}} {
		b.Run(pair[0]+"-"+pair[1], func(b *testing.B) {
			for b.Loop() {
				proved, slowest := 0, time.Duration(0)
				for _, path := range aitPrograms(b) {
					p := mustLoad(b, path, panlam.ReadOptions{})
					left, right := through(b, p, panlam.ConvertOptions{To: pair[0]}), through(b, p, panlam.ConvertOptions{To: pair[1]})
					started := time.Now()
					c := mustCheck(b, left, right, panlam.CheckOptions{})
					took := time.Since(started)
					if slowest = max(slowest, took); c.Verdict == panlam.Proved {
						proved++
					}
					if testing.Verbose() && (c.Verdict != panlam.Proved || took > time.Second) {
						fmt.Println(filepath.Base(path), c.Verdict, took.Round(time.Millisecond))
					}
				}
				b.ReportMetric(float64(proved), "proved")
				b.ReportMetric(slowest.Seconds(), "slowest-s")
			}
		})
	}
}
