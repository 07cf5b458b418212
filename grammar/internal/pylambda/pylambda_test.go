package pylambda

import (
	"context"
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

const sample = `input n ; while n > 0 and not ( n == - 3 ) { if n % 2 <= 0 { skip ; } elif true { }
else { print n ^ 2 / 3 ; } n = n - 1 ; } print false or 1 * 2 + 3 >= 4 ; `

func read(text string) (err error) {
	defer walk.Recover(&err)
	Read(walk.NewGuard(context.Background()), &ast.Source{Text: text})
	return nil
}

func readAsDeclared(text string) error {
	src := &ast.Source{Text: text}
	_, err := declared.Parse(src, &lexer{scan.Cursor{Source: src}})
	return err
}

func TestTheReaderFollowsTheDeclaredGrammar(t *testing.T) {
	tokens := strings.Fields(sample)
	random := rand.New(rand.NewSource(1))
	accepted := 0
	for range 3000 {
		at := random.Intn(len(tokens))
		insertion := []string{tokens[random.Intn(len(tokens))]}[:random.Intn(2)]
		text := strings.Join(slices.Concat(tokens[:at], insertion, tokens[min(at+random.Intn(3), len(tokens)):]), " ")
		got, want := read(text), readAsDeclared(text)
		if (got == nil) != (want == nil) {
			t.Fatalf("%s\nreader: %v\ndeclared: %v", text, got, want)
		}
		if got == nil {
			accepted++
		}
	}
	if accepted < 300 || accepted > 2700 {
		t.Errorf("%d texts were accepted, so one side is hardly tested", accepted)
	}
}

func BenchmarkRead(b *testing.B) {
	measure := func(name string, megabytes int, read func(string) error) {
		b.Run(fmt.Sprintf("%s/%dMB", name, megabytes), func(b *testing.B) {
			text := strings.Repeat(sample, megabytes<<20/len(sample))
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if err := read(text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	measure("participle", 1, readAsDeclared)
	measure("reader", 1, read)
	measure("reader", 10, read)
}
