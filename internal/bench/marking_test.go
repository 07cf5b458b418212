//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// An exercise has an answer, and submissions that are right, wrong, and never end. In
// each, N stands for a number that varies from student to student.
type exercise struct {
	name, answer, on      string
	right, wrong, endless []string
}

func factorial(step string) string { return "Y (λf n. isZero n 1 (" + step + "))" }

// uncaught never ends, and inspects an ever larger number, so no pattern covers it.
const uncaught = "Y (λf n. n I f (succ n)) N"

var exercises = []exercise{{
	name: "value", answer: factorial("mult n (f (pred n))") + " 5",
	right: []string{"120", "mult 10 12", factorial("mult (f (pred n)) n") + " 5", "snd (5 (λp. pair (succ (fst p)) (mult (fst p) (snd p))) (pair 1 1))"},
	wrong: []string{"mult N 7", factorial("plus n (f (pred n))") + " 5"},
	endless: []string{
		factorial("mult n (f n)") + " 5", factorial("mult n (f (succ n))") + " 5", "(λx. x x x) (λx. x x x) N", "Y succ", uncaught,
		factorial("mult n (f (mult n 2))") + " 5",
	},
}, {
	name: "addition", answer: "plus", on: "nat,nat",
	right:   []string{"λm n f x. m f (n f x)", "λm n. plus n m", "λm n. m succ n", "Y (λf m n. isZero m n (succ (f (pred m) n)))"},
	wrong:   []string{"mult", "λm n. plus m (minus n N)"},
	endless: []string{"Y (λf m n. isZero m n (f m (succ n)))", "Y (λf m n. succ (f (pred m) n))", "λm n. (λx. x x x) (λx. x x x)", "λm n. " + uncaught},
}, {
	name: "factorial", answer: factorial("mult n (f (pred n))"), on: "nat",
	right:   []string{factorial("mult n (f (pred n))"), factorial("mult (f (pred n)) n"), "λn. snd (n (λp. pair (succ (fst p)) (mult (fst p) (snd p))) (pair 1 1))"},
	wrong:   []string{factorial("plus n (f (pred n))"), "λn. power n N"},
	endless: []string{factorial("mult n (f n)"), factorial("mult n (f (succ n))"), factorial("mult n (f (mult n 2))"), "λn. " + uncaught},
}}

// BenchmarkMarking marks 300 submissions, a tenth of them endless, with the default limits.
func BenchmarkMarking(b *testing.B) {
	command := builtCommand(b)
	for _, e := range exercises {
		b.Run(e.name, func(b *testing.B) {
			folder, random := b.TempDir(), rand.New(rand.NewPCG(17, 7))
			for i := range 300 {
				kind, texts := "right", e.right
				if i%10 == 0 {
					kind, texts = "endless", e.endless
				} else if i%10 < 4 {
					kind, texts = "wrong", e.wrong
				}
				text := strings.ReplaceAll(texts[random.IntN(len(texts))], "N", fmt.Sprint(1+random.IntN(9)))
				if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, "-", kind, ".txt")), []byte(text), 0o666); err != nil {
					b.Fatal(err)
				}
			}
			for b.Loop() {
				cmd := exec.Command(command, "check", "-e", e.answer, folder, "--with", "std", "--on", e.on)
				output, _ := cmd.CombinedOutput()
				for _, mistake := range []string{"right.txt: different", "right.txt: unknown", "wrong.txt: proved", "wrong.txt: tested", "endless.txt: proved", "failed"} {
					if strings.Contains(string(output), mistake) || !strings.Contains(string(output), "300 submissions") {
						b.Fatalf("%s in:\n%s", mistake, output)
					}
				}
				usageOf(cmd, 0).report(b)
				b.ReportMetric(float64(strings.Count(string(output), "endless.txt: different")), "endless-refuted")
			}
		})
	}
}
