package panlam_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/panlam/panlam"
)

func parse(name, text string) *panlam.Program {
	program, err := panlam.Parse(context.Background(), name, []byte(text), panlam.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return program
}

func ExampleConvert() {
	swap := parse("swap.luambda", "λx.λf.f x")
	conversion, err := panlam.Convert(context.Background(), swap, panlam.ConvertOptions{To: "blc"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(conversion.Verdict, strings.TrimSpace(string(conversion.Output)))
	// Output: proved 00000110110
}

func ExampleParse() {
	_, err := panlam.Parse(context.Background(), "typo.luambda", []byte("λx.x)"), panlam.ReadOptions{})
	fmt.Println(strings.SplitN(err.Error(), " ", 2)[0])
	// Output: typo.luambda:1:5:
}

func ExampleCheck() {
	curry := parse("curry.luambda", "λf.(λx.f (x x)) (λx.f (x x))")
	turing := parse("turing.luambda", "(λx.λf.f (x x f)) (λx.λf.f (x x f))")
	comparison, err := panlam.Check(context.Background(), curry, turing, panlam.CheckOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(comparison.Verdict)
	// Output: proved
}

func ExampleEval() {
	ctx := context.Background()
	normal, err := panlam.Eval(ctx, parse("four.lam", `let two = \f\x.f (f x) in \f.two (two f)`), panlam.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	written, err := panlam.Convert(ctx, normal, panlam.ConvertOptions{To: "luambda"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", written.Output)
	// Output: λf.λx.f (f (f (f x)))
}

func ExampleRun() {
	square := parse("square.pylambda", "input n; print n * n;")
	exit, err := panlam.Run(context.Background(), square, strings.NewReader("12\n"), os.Stdout, panlam.Limits{})
	fmt.Println(exit, err)
	// Output:
	// 144
	// 0 <nil>
}

func ExampleObserve() {
	fmt.Println(panlam.Observe(context.Background(), parse("one.luambda", "λf.λx.f x"), panlam.Limits{}))
	// Output: {2 0 1} <nil>
}

func ExampleReduce() {
	ctx := context.Background()
	p, err := panlam.Parse(ctx, "k.luambda", []byte("(λx.λy.x) a b"), panlam.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := panlam.Reduce(ctx, p, panlam.ReduceOptions{Trace: func(step panlam.Step) error {
		_, err := fmt.Printf("%s[%s]%s\n", step.Before, step.Redex, step.After)
		return err
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Text)
	// Output:
	// [(λx.λy.x) a] b
	// [(λy.a) b]
	// a
}

func ExampleScope() {
	ctx := context.Background()
	var scope panlam.Scope
	if _, err := scope.Load(ctx, "two.lam", []byte(`let two = \f\x.f (f x) in two`), panlam.ReadOptions{}); err != nil {
		log.Fatal(err)
	}
	p, err := panlam.Parse(ctx, "tower.luambda", []byte("two two two two"), panlam.ReadOptions{With: &scope})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(panlam.Decode(ctx, p, panlam.AsNat, panlam.Limits{}))
	// Output: 65536 <nil>
}

func ExampleRunWith() {
	halve := parse("halve.tamago", "define main = 1 / 0;")
	ending, err := panlam.RunWith(context.Background(), halve, nil, os.Stdout, panlam.RunOptions{Direct: true})
	fmt.Println(ending.Exit, ending.Trace[0].Column, err)
	// Output:
	// error: division by zero
	// 1 17 <nil>
}

func ExampleEvalWith() {
	ctx := context.Background()
	normal, err := panlam.EvalWith(ctx, parse("one.luambda", "λf.λx.f x"), panlam.EvalOptions{Eta: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(panlam.Observe(ctx, normal, panlam.Limits{}))
	// Output: {1 0 0} <nil>
}

func ExampleDecode() {
	fmt.Println(panlam.Decode(context.Background(), parse("cube.lc", "3 2"), panlam.AsNat, panlam.Limits{}))
	// Output: 8 <nil>
}

func ExampleDecodeBig() {
	five := parse("five.lc", "zero = λz e o. z; even n = λz e o. e n; odd n = λz e o. o n; odd (even (odd zero))")
	fmt.Println(panlam.DecodeBig(context.Background(), five, panlam.AsBinaryScott, panlam.Limits{}))
	// Output: 5 <nil>
}

func ExampleRecognise() {
	fmt.Println(panlam.Recognise(context.Background(), parse("s.luambda", "λx.λy.λz.x z (y z)")))
	// Output: [the combinator S]
}

func ExampleDiagram() {
	picture, err := panlam.Diagram(context.Background(), parse("i.luambda", "λx.x"), panlam.DiagramOptions{})
	fmt.Printf("%q %v\n", picture, err)
	// Output: "─┬─\n │\n" <nil>
}

func ExampleDerive() {
	text, err := panlam.Derive(context.Background(), parse("i.luambda", "(λx.x) a"), panlam.ReduceOptions{})
	fmt.Printf("%s%v\n", text, err)
	// Output:
	// eval trace :
	//   (\x -> x) a
	//   =b> a
	// <nil>
}

func ExampleCheckDerivations() {
	homework := []byte(`eval slip : (\x -> x) a =b> b`)
	checked, _, err := panlam.CheckDerivations(context.Background(), "homework.lc", homework, panlam.ReadOptions{}, panlam.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(checked[0].Name, checked[0].Outcome, checked[0].Faults[0].Column)
	// Output: slip wrong 25
}
