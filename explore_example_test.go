package panlam_test

import (
	"context"
	"fmt"
	"log"

	"github.com/panlam/panlam"
)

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
