//go:build js && wasm

// Wasm is the library as the playground's worker runs it. It talks through the global
// panlamHost, which web/src/worker.ts provides.
package main

import (
	"context"
	"encoding/json"
	"io"
	"syscall/js"

	"github.com/panlam/panlam/internal/playground"
	"github.com/panlam/panlam/internal/watchdog"
)

var host = js.Global().Get("panlamHost")

// ask calls a function of the host, and waits for its promise, which is never rejected.
func ask(name string, args ...any) js.Value {
	answer := make(chan js.Value, 1)
	then := js.FuncOf(func(_ js.Value, args []js.Value) any {
		answer <- args[0]
		return nil
	})
	defer then.Release()
	host.Call(name, args...).Call("then", then)
	return <-answer
}

// A console is the input and output of a program that is run.
type console struct{ unread []byte }

func (c *console) Read(buffer []byte) (int, error) {
	if len(c.unread) == 0 {
		text := ask("read")
		if text.IsNull() {
			return 0, io.EOF
		}
		c.unread = []byte(text.String())
	}
	n := copy(buffer, c.unread)
	c.unread = c.unread[n:]
	return n, nil
}

// Write waits until the page has taken the output, so that a flood of it cannot bury Stop.
func (*console) Write(data []byte) (int, error) {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	ask("write", array)
	return len(data), nil
}

func main() {
	watchdog.RelaxCollector()
	var pg playground.Playground
	for {
		var request playground.Request
		if err := json.Unmarshal([]byte(ask("next").String()), &request); err != nil {
			panic(err) // the page reports a worker that ends
		}
		c := new(console)
		reply, err := json.Marshal(pg.Do(context.Background(), request, c, c))
		if err != nil {
			panic(err)
		}
		host.Call("reply", string(reply))
	}
}
