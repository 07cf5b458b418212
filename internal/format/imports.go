package format

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/walk"
)

// deepestImport bounds a chain of files that each import the next.
const deepestImport = 1000

// Unrooted marks a file system that takes any path, also one that starts with "/" or "..".
// No other is ever asked for such a path.
type Unrooted interface {
	fs.FS
	Unrooted()
}

// An importer loads each file once.
type importer struct {
	files fs.FS
	// room is how many more bytes may be read.
	room   int
	loaded []*loadedFile
	byPath map[string]*loadedFile
	// chain holds the files whose imports are being loaded, the outermost first.
	chain []*loadedFile
}

type loadedFile struct {
	program *tamago.Program
	path    string
	// info is nil for a source that is not among the files.
	info fs.FileInfo
}

// readTamago parses a source and all that it imports.
func readTamago(ctx context.Context, src *ast.Source, request Request) (*tamago.Program, error) {
	p, err := grammar.Tamago(ctx, src)
	switch {
	case err != nil || len(p.Imports) == 0:
		return p, err
	case request.Imports == nil:
		return nil, src.Errorf(p.Imports[0].Offset, "there are no files to import from").WithCode(ast.CodeNoImports)
	}
	im := importer{files: request.Imports, room: request.MaxSize, byPath: map[string]*loadedFile{}}
	root := &loadedFile{program: p, path: path.Clean(filepath.ToSlash(src.Name))}
	root.info, _ = im.stat(root.path) // typed text has no file
	return p, im.follow(ctx, root)
}

func (im *importer) follow(ctx context.Context, f *loadedFile) error {
	im.loaded, im.byPath[f.path], im.chain = append(im.loaded, f), f, append(im.chain, f)
	for _, wanted := range f.program.Imports {
		other, err := im.load(ctx, f, wanted)
		if err != nil {
			return err
		}
		if start := slices.Index(im.chain, other); start >= 0 {
			var names []string
			for _, link := range im.chain[start:] {
				names = append(names, link.path)
			}
			return f.program.Source.Errorf(wanted.Offset, "the imports form a cycle: %s -> %s", strings.Join(names, " -> "), other.path).
				WithHint("move what these files share into one that imports none of them").WithCode(ast.CodeImportCycle)
		}
		wanted.Program = other.program
	}
	im.chain = im.chain[:len(im.chain)-1]
	return nil
}

func (im *importer) load(ctx context.Context, from *loadedFile, wanted *tamago.Import) (*loadedFile, error) {
	if err := walk.Interrupted(ctx); err != nil {
		return nil, err
	}
	name := path.Join(path.Dir(from.path), wanted.Path)
	refuse := func(name string, cause any) *ast.Diagnostic {
		return from.program.Source.Errorf(wanted.Offset, "cannot import %s: %v", name, cause).WithCode(ast.CodeBadImport)
	}
	switch {
	case path.IsAbs(wanted.Path) || strings.Contains(wanted.Path, `\`):
		return nil, refuse(wanted.Path, "a path is relative to the importing file, and is written with /")
	case !strings.EqualFold(path.Ext(name), ".tamago"):
		return nil, refuse(wanted.Path, "the name of a Tamago file ends in .tamago")
	case im.byPath[name] != nil:
		return im.byPath[name], nil
	case len(im.chain) > deepestImport:
		return nil, refuse(name, "imports are nested more than 1,000 deep")
	}
	info, err := im.stat(name)
	if err != nil {
		return nil, refuse(name, causeOf(err))
	}
	// Links give one file several paths.
	if i := slices.IndexFunc(im.loaded, func(f *loadedFile) bool { return os.SameFile(f.info, info) }); i >= 0 {
		return im.loaded[i], nil
	}
	data, err := im.read(name)
	if err != nil {
		return nil, refuse(name, causeOf(err))
	}
	if im.room -= len(data); im.room < 0 {
		return nil, refuse(name, "the imported files are larger than the limit").WithHint("raise it").WithCode(ast.CodeSizeLimit)
	}
	src, err := grammar.Decode(name, data)
	if err != nil {
		return nil, err
	}
	f := &loadedFile{path: name, info: info}
	f.program, err = grammar.Tamago(ctx, src)
	if err != nil {
		return nil, err
	}
	return f, im.follow(ctx, f)
}

func (im *importer) stat(name string) (fs.FileInfo, error) {
	if _, takesAny := im.files.(Unrooted); !takesAny && !fs.ValidPath(name) {
		return nil, errors.New("it lies outside the files that may be imported")
	}
	info, err := fs.Stat(im.files, name)
	if err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return info, err
}

// read returns a file, or enough of it to show that there is no room.
func (im *importer) read(name string) ([]byte, error) {
	file, err := im.files.Open(name)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, max(int64(im.room), int64(im.room)+1)))
	return data, errors.Join(err, file.Close())
}

// causeOf leaves out the path, which the message has already.
func causeOf(err error) error {
	var failed *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("there is no such file")
	case errors.As(err, &failed):
		return failed.Err
	}
	return err
}
