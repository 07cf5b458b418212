package python

import (
	"embed"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
)

// formatVersion stands in the header. The reader knows each runtime by its
// digest, so any change to runtime/ needs a new version here and there.
const formatVersion = "2"

//go:embed runtime/*.py
var parts embed.FS

// drivers lists the parts of the runtime that follow core.py.
var drivers = map[ast.Convention][]string{
	"":          {"none"},
	ast.IONone:  {"none"},
	ast.IOLola:  {"streams", "numerals", "lola"},
	ast.IOLazyK: {"streams", "numerals", "lazyk"},
	ast.IOBits:  {"streams", "lists", "bits"},
	ast.IOBytes: {"streams", "lists", "bytes"},
}

func writeRuntime(out *emit.Output) {
	convention := out.Program.IO
	if drivers[convention] == nil {
		out.Refuse("the convention " + string(convention))
	}
	out.Text("# panlam module, format " + formatVersion)
	if convention != "" {
		out.Text(", io " + string(convention))
	}
	out.Byte('\n')
	for _, name := range append([]string{"core"}, drivers[convention]...) {
		part, err := parts.ReadFile("runtime/" + name + ".py")
		if err != nil {
			panic(err)
		}
		out.Text(string(part))
		out.Byte('\n')
	}
	out.Text("# End of the runtime.\n\n")
}
