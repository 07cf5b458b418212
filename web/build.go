package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/playground"
)

// A site has the content of each of its files, which all lie in one folder.
type site map[string][]byte

// A builder keeps the first error, and then does nothing more.
type builder struct {
	ctx context.Context
	err error
}

func build(ctx context.Context) (_ site, err error) {
	for _, tool := range []string{"node", "npm"} {
		if _, err := exec.LookPath(tool); err != nil {
			return nil, fmt.Errorf("the playground needs Node 20 or later with npm to build, and %s was not found; the command panlam needs only Go", tool)
		}
	}
	scratch, err := os.MkdirTemp("", "panlam-web")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	b := &builder{ctx: ctx}
	root := b.run(".", nil, "go", "list", "-m", "-f", "{{.Dir}}", "github.com/panlam/panlam")
	web, goRoot := filepath.Join(root, "web"), b.run(root, nil, "go", "env", "GOROOT")
	if !isInstalled(web) {
		b.run(web, nil, "npm", "ci", "--no-audit", "--no-fund")
	}
	b.run(web, nil, "npm", "run", "bundle", "--", "--outdir="+scratch)
	wasm := filepath.Join(scratch, "panlam.wasm")
	compile := slices.Concat([]string{"go", "build", "-trimpath", "-ldflags=-s -w"}, inliningFlags(), []string{"-o", wasm, "./web/wasm"})
	b.run(root, []string{"GOOS=js", "GOARCH=wasm"}, compile...)
	built := site{
		"index.html":     b.read(web, "index.html"),
		"page.js":        b.read(scratch, "page.js"),
		"page.css":       b.read(scratch, "page.css"),
		"worker.js":      b.read(scratch, "worker.js"),
		"wasm_exec.js":   b.read(goRoot, "lib", "wasm", "wasm_exec.js"),
		"catalogue.json": b.catalogue(filepath.Join(root, "examples")),
		// Few static hosts compress WebAssembly, so the page unpacks it.
		"panlam.wasm.gz": b.compressed(b.read(wasm)),
	}
	return built, b.err
}

// inliningFlags keep inlining to the packages where time is spent, which saves a tenth of the size.
func inliningFlags() []string {
	flags := []string{"-gcflags=all=-l"}
	for _, busy := range []string{"runtime", "internal/runtime/...", "./ast", "./internal/walk", "./passes/...", "./runtime/..."} {
		flags = append(flags, "-gcflags="+busy+"=")
	}
	return flags
}

// isInstalled reports whether npm has installed the packages since they were last changed.
func isInstalled(web string) bool {
	wanted, err := os.Stat(filepath.Join(web, "package-lock.json"))
	installed, missing := os.Stat(filepath.Join(web, "node_modules", ".package-lock.json"))
	return err == nil && missing == nil && !installed.ModTime().Before(wanted.ModTime())
}

// run returns the output of a command.
func (b *builder) run(folder string, environment []string, args ...string) string {
	if b.err != nil {
		return ""
	}
	var messages bytes.Buffer
	command := exec.CommandContext(b.ctx, args[0], args[1:]...)
	command.Dir, command.Env, command.Stderr = folder, append(os.Environ(), environment...), &messages
	output, err := command.Output()
	if err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", strings.Join(args, " "), err, &messages)
	}
	return strings.TrimSpace(string(output))
}

func (b *builder) read(path ...string) (data []byte) {
	if b.err == nil {
		data, b.err = os.ReadFile(filepath.Join(path...))
	}
	return data
}

func (b *builder) compressed(data []byte) []byte {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
	_, err := w.Write(data)
	b.err = errors.Join(b.err, err, w.Close())
	return packed.Bytes()
}

// catalogue lists the formats, and the examples in a folder.
func (b *builder) catalogue(folder string) []byte {
	if b.err != nil {
		return nil
	}
	entries, err := os.ReadDir(folder)
	var all []map[string]string
	for _, entry := range entries {
		if f, isProgram := panlam.FormatOf(entry.Name()); isProgram {
			all = append(all, map[string]string{"name": entry.Name(), "format": f.Name, "text": string(b.read(folder, entry.Name()))})
		}
	}
	data, unwritten := json.Marshal(map[string]any{"formats": playground.Formats(), "examples": all})
	b.err = errors.Join(b.err, err, unwritten)
	return data
}
