package acceptance

import (
	"bytes"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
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
	flags   []string
	options panlam.ConvertOptions
}

var optimisations = []optimisation{
	{"O1", []string{"-O1"}, panlam.ConvertOptions{Level: panlam.O1}},
	{"O2", []string{"-O2"}, panlam.ConvertOptions{Level: panlam.O2}},
	{"O2-eta", []string{"-O2", "--eta"}, panlam.ConvertOptions{Level: panlam.O2, Eta: true}},
}

// A tally has the size of each program from one compiler, and the CPU time of them all.
type tally struct {
	sizes []int
	cpu   time.Duration
}

// compileEach runs a compiler as a process for each program. panlam fails unless its
// output is proved.
func compileEach(b *testing.B, paths []string, size func([]byte) int, compiler string, args ...string) (t tally) {
	for b.Loop() {
		t = tally{}
		for _, path := range paths {
			command := exec.CommandContext(b.Context(), compiler, append(slices.Clip(args), path)...)
			text, err := command.Output()
			if err != nil {
				b.Fatalf("%s: %v", path, err)
			}
			t.sizes = append(t.sizes, size(text))
			t.cpu += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
		}
	}
	total := 0
	for _, size := range t.sizes {
		total += size
	}
	b.ReportMetric(float64(total), "total")
	b.ReportMetric(t.cpu.Seconds(), "cpu-s")
	return t
}

// reportBeside compares in ways that no single program can carry.
func (t tally) reportBeside(b *testing.B, peer tally, paths []string) {
	var shorter, longer int
	var logs []float64
	for i, size := range t.sizes {
		if size < peer.sizes[i] {
			shorter++
		} else if size > peer.sizes[i] {
			longer++
		}
		if testing.Verbose() && size != peer.sizes[i] {
			fmt.Printf("%+5d  %s: %d, Tromp %d\n", size-peer.sizes[i], filepath.Base(paths[i]), size, peer.sizes[i])
		}
		logs = append(logs, math.Log(float64(size)/float64(peer.sizes[i])))
	}
	slices.Sort(logs)
	b.ReportMetric(float64(shorter), "shorter")
	b.ReportMetric(float64(len(paths)-shorter-longer), "same")
	b.ReportMetric(float64(longer), "longer")
	b.ReportMetric(geometricMean(logs), "geomean")
	b.ReportMetric(geometricMean(logs[1:]), "geomean-but-best")
	b.ReportMetric(t.cpu.Seconds()/peer.cpu.Seconds(), "cpu-ratio")
}

func geometricMean(logs []float64) float64 {
	sum := 0.0
	for _, log := range logs {
		sum += log
	}
	return math.Exp(sum / float64(len(logs)))
}

// BenchmarkSizeOfAIT compares the sizes of the programs of tromp/AIT with those from
// Tromp's compiler. With -v it lists the programs whose sizes differ.
func BenchmarkSizeOfAIT(b *testing.B) {
	paths, command := aitPrograms(b), filepath.Join(b.TempDir(), "panlam.exe")
	if _, exit := execute(b, "", "go", "build", "-o", command, "./cmd/panlam"); exit != 0 {
		b.Fatal("the command does not build")
	}
	for _, target := range []struct {
		name, peerAction string
		size, peerSize   func([]byte) int
	}{
		{"blc", "blc", bitCount, bitCount},
		// Binary combinatory logic takes two bits for a leaf and one for an application.
		{"ski", "bcl", combinatorCount, func(text []byte) int { return (bitCount(text) + 1) / 3 }},
	} {
		b.Run(target.name, func(b *testing.B) {
			var peer tally
			b.Run("Tromp", func(b *testing.B) {
				peer = compileEach(b, paths, target.peerSize, testkit.Peer(b, "bin/blc"), target.peerAction)
			})
			for _, o := range optimisations {
				b.Run(o.name, func(b *testing.B) {
					ours := compileEach(b, paths, target.size, command, slices.Concat([]string{"convert", "--to", target.name}, o.flags)...)
					if peer.sizes != nil {
						ours.reportBeside(b, peer, paths)
					}
				})
			}
		})
	}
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
