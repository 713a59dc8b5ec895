package iliads_test

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var record = flag.Bool("record", false, "add what is newly exported to testdata/api.txt")

// Every line of testdata/api.txt is a promise: it may be added to, never changed.
func TestTheExportedAPIOnlyGrows(t *testing.T) {
	const path = "testdata/api.txt"
	var exported []string
	for _, folder := range []string{".", "alignment", "eval", "owl", "similarity", "cluster", "reasoner"} {
		exported = append(exported, exports(t, folder)...)
	}
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	recorded := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	if *record {
		recorded = slices.Compact(slices.Sorted(slices.Values(append(recorded, exported...))))
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(recorded, "\n")+"\n"), 0o600))
	}
	for _, line := range recorded {
		assert.True(t, slices.Contains(exported, line), "this breaks programs that use: %s", line)
	}
	for _, line := range exported {
		assert.True(t, slices.Contains(recorded, line), "run go test -run API -record . to promise: %s", line)
	}
}

// exports lists a package's exported functions, methods, types, fields and values.
func exports(t *testing.T, folder string) (lines []string) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(folder, "*.go"))
	require.NoError(t, err)
	// What parts.go exports is sealed: other programs can do nothing with it.
	private := func(p string) bool { return strings.HasSuffix(p, "_test.go") || filepath.Base(p) == "parts.go" }
	for _, path := range slices.DeleteFunc(paths, private) {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		ast.FileExports(file)
		ast.Inspect(file, func(node ast.Node) bool {
			found := declared(node)
			for _, line := range found {
				lines = append(lines, file.Name.Name+": "+line)
			}
			_, isFunction := node.(*ast.FuncDecl)
			return !isFunction
		})
	}
	return lines
}

func declared(node ast.Node) (lines []string) {
	switch d := node.(type) {
	case *ast.FuncDecl:
		if receiver := typesOf(d.Recv); d.Recv == nil || ast.IsExported(strings.TrimLeft(receiver, "(*")) {
			return []string{strings.TrimSpace("func " + strings.TrimPrefix(receiver+" ", "() ") + d.Name.Name + typesOf(d.Type.Params) + " " + typesOf(d.Type.Results))}
		}
	case *ast.ValueSpec:
		for i, name := range d.Names {
			lines = append(lines, name.Name+" "+types.ExprString(d.Type)+" = "+types.ExprString(d.Values[i]))
		}
	case *ast.TypeSpec:
		fields, ok := d.Type.(*ast.StructType)
		if !ok {
			return []string{"type " + d.Name.Name + " " + types.ExprString(d.Type)}
		}
		lines = append(lines, "type "+d.Name.Name+" struct")
		for _, f := range fields.Fields.List {
			described := types.ExprString(f.Type)
			if f.Tag != nil {
				described += " " + f.Tag.Value
			}
			for _, name := range f.Names {
				lines = append(lines, "field "+d.Name.Name+"."+name.Name+" "+described)
			}
			if f.Names == nil {
				lines = append(lines, "field "+d.Name.Name+" embeds "+described)
			}
		}
	}
	return lines
}

func typesOf(list *ast.FieldList) string {
	var each []string
	for i := 0; list != nil && i < len(list.List); i++ {
		each = append(each, slices.Repeat([]string{types.ExprString(list.List[i].Type)}, max(1, len(list.List[i].Names)))...)
	}
	return "(" + strings.Join(each, ", ") + ")"
}
