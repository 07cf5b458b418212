package batch

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"testing"

	"github.com/panlam/panlam/internal/units"
)

func collect(said *bytes.Buffer) func([]*Result) error {
	return func(ready []*Result) error {
		for _, r := range ready {
			said.Write(r.Messages.Bytes())
		}
		return nil
	}
}

func TestBatchPrintsInOrderWhateverFinishesFirst(t *testing.T) {
	secondDone := make(chan struct{})
	say := func(word string, before func()) Task {
		return Task{Do: func(_ context.Context, _, messages io.Writer, _ units.Size) []Record {
			before()
			fmt.Fprint(messages, word)
			return []Record{{Source: word}}
		}}
	}
	tasks := []Task{say("a", func() { <-secondDone }), say("b", func() {}), say("c", func() { close(secondDone) })}
	var said bytes.Buffer
	records, err := Run(t.Context(), tasks, 2, 1<<30, collect(&said))
	if err != nil || said.String() != "abc" || records[0].Source+records[1].Source+records[2].Source != "abc" {
		t.Errorf("said %q, with %v, %v", said.String(), records, err)
	}
}

func TestBatchSharesMemory(t *testing.T) {
	const memory = 1 << 20
	needing := func(size int64, needed units.Size) Task {
		return Task{size, func(_ context.Context, _, messages io.Writer, given units.Size) []Record {
			fmt.Fprint(messages, given, " ")
			return []Record{{shortOfMemory: given < needed}}
		}}
	}
	tasks := []Task{needing(0, 0), needing(0, memory), needing(memory, 0), needing(0, 2*memory)}
	var said bytes.Buffer
	if _, err := Run(t.Context(), tasks, 4, memory, collect(&said)); err != nil || said.String() != "256KiB 1MiB 1MiB 1MiB " {
		t.Errorf("the tasks had %q, with %v", said.String(), err)
	}
}
