package acceptance

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
)

// combinatorCount counts S and K in ski text, and I as three.
func combinatorCount(text []byte) int {
	return bytes.Count(text, []byte("S")) + bytes.Count(text, []byte("K")) + 3*bytes.Count(text, []byte("I"))
}

func bitCount(text []byte) int { return len(bytes.TrimSpace(text)) }

type optimisation struct {
	name    string
	options panlam.ConvertOptions
}

var optimisations = []optimisation{
	{"O1", panlam.ConvertOptions{Level: panlam.O1}},
	{"O2", panlam.ConvertOptions{Level: panlam.O2}},
	{"O2-eta", panlam.ConvertOptions{Level: panlam.O2, Eta: true}},
}

// BenchmarkSizeOfAIT reports the total size of the programs of tromp/AIT. With -v
// it lists those whose size is not that of Tromp's compiler.
func BenchmarkSizeOfAIT(b *testing.B) {
	paths := aitPrograms(b)
	for _, target := range []struct {
		name, unit, peerAction string
		size, peerSize         func([]byte) int
	}{
		{"blc", "bits", "blc", bitCount, bitCount},
		// Binary combinatory logic takes two bits for a leaf and one for an application.
		{"ski", "combinators", "bcl", combinatorCount, func(text []byte) int { return (bitCount(text) + 1) / 3 }},
	} {
		b.Run(target.name, func(b *testing.B) {
			peer := map[string]int{}
			b.Run("Tromp", func(b *testing.B) {
				compiler := testkit.Peer(b, "bin/blc")
				reportTotal(b, paths, target.unit, func(path string) int {
					text, err := exec.CommandContext(b.Context(), compiler, target.peerAction, path).Output()
					if err != nil {
						b.Fatalf("%s: %v", path, err)
					}
					peer[path] = target.peerSize(text)
					return peer[path]
				})
			})
			for _, o := range optimisations {
				o.options.To = target.name
				b.Run(o.name, func(b *testing.B) {
					reportTotal(b, paths, target.unit, func(path string) int {
						size := target.size(mustProve(b, mustLoad(b, path, panlam.ReadOptions{}), o.options).Output)
						if testing.Verbose() && peer[path] != 0 && size != peer[path] {
							fmt.Printf("%+5d  %s: %d, Tromp %d\n", size-peer[path], filepath.Base(path), size, peer[path])
						}
						return size
					})
				})
			}
		})
	}
}

func reportTotal(b *testing.B, paths []string, unit string, size func(path string) int) {
	total := 0
	for b.Loop() {
		total = 0
		for _, path := range paths {
			total += size(path)
		}
	}
	b.ReportMetric(float64(total), unit)
}

func lambdaLisp(tb testing.TB) *panlam.Program {
	return mustLoad(tb, testkit.Peer(tb, "lambdalisp/bin/lambdalisp.blc"), panlam.ReadOptions{IO: panlam.IOBytes})
}

func BenchmarkSizeOfLambdaLisp(b *testing.B) {
	for _, to := range []string{"lazyk", "lambada", "blc", "lola", "luambda"} {
		for _, o := range optimisations {
			o.options.To = to
			b.Run(to+"/"+o.name, func(b *testing.B) {
				for b.Loop() {
					c := mustProve(b, lambdaLisp(b), o.options)
					b.ReportMetric(float64(len(c.Output)), "bytes")
					for _, pass := range c.Passes {
						if testing.Verbose() {
							fmt.Println(pass.Name, pass.Before, pass.After, pass.Time.Round(time.Millisecond))
						}
					}
				}
			})
		}
	}
}
