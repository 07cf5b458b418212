package machine

import (
	"errors"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

func TestOnlyALimitThatBindsIsToBeRaised(t *testing.T) {
	defer func(words int64) { maxRegion = words }(maxRegion)
	maxRegion = 4 << 20 / wordBytes
	v, app := ast.NewVar, ast.NewApp
	selfApplied := func(body *ast.Term) *ast.Term { return app(ast.NewLam(nil, body), ast.NewLam(nil, body)) }
	for part, term := range map[string]*ast.Term{
		"stack": selfApplied(app(v(0), v(0), v(0))),
		"heap":  app(selfApplied(ast.NewLam(nil, app(v(1), v(1), app(v(0), v(0))))), ast.NewLam(nil, v(0))),
	} {
		for _, c := range []struct {
			limit int64
			code  ast.Code
			want  string
		}{{2 << 20, ast.CodeMemoryLimit, "more than 2MiB of memory"}, {64 << 20, ast.CodeLimit, "a " + part + " of more than 4MiB"}} {
			err := func() (err error) {
				defer walk.Recover(&err)
				m, mains := New(t.Context(), Limits{Memory: c.limit}, &ast.Program{Main: term})
				defer m.Close()
				m.Force(mains[0])
				return nil
			}()
			var d *ast.Diagnostic
			if !errors.As(err, &d) || d.Code != c.code || !strings.Contains(d.Message, c.want) || strings.Contains(d.Hint, "raise") != (c.code == ast.CodeMemoryLimit) {
				t.Errorf("the %s within %d bytes: got %+v", part, c.limit, err)
			}
		}
	}
}
