package sqlddl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/sqlddl"
)

var dumps = []string{"postgresql.sql", "mysql.sql", "sqlite.sql"}

// outline returns what is said of a schema beyond names, domains and kinds of property.
func outline(t *testing.T, sql string) []string {
	t.Helper()
	return slices.DeleteFunc(syntaxtest.Statements(t, sqlddl.Format(), sql), func(line string) bool {
		return strings.Contains(line, " label ") || strings.Contains(line, " domain ") ||
			strings.HasSuffix(line, "Property") || strings.HasSuffix(line, "Ontology")
	})
}

func TestEachDialectGivesTheSameSchema(t *testing.T) {
	for _, dump := range dumps {
		t.Run(dump, func(t *testing.T) {
			want := []string{
				":author a Class", ":author hasKey (:author#id)", ":author hasKey (:author#full%20name :author#born)",
				":author#id range xsd:integer",
				":author#born " + rdf.RangeIncludes + " xsd:date", ":author#full%20name " + rdf.RangeIncludes + " xsd:string",
				":author/id=1 a :author", `:author/id=1 :author#full%20name "Flann O'Brien; ("`, `:author/id=1 :author#born "1911-10-05"`,
				":book a Class", ":book hasKey (:book#isbn)", ":book#isbn range xsd:string",
				":book#author_id range xsd:integer", ":book#ref-author_id range :author",
				":book#price range xsd:decimal", ":book#binding range xsd:string", ":book#added range xsd:dateTime",
			}
			if dump != "sqlite.sql" {
				want = append(want, `:author comment "A writer's record"`, `:book#price comment "In euros; with tax"`)
			}
			assert.ElementsMatch(t, want, outline(t, syntaxtest.Fixture(t, dump)))
		})
	}
}

func TestColumnsAreProperties(t *testing.T) {
	assert.ElementsMatch(t, []string{
		syntaxtest.Base + " a Ontology", ":t a Class", `:t label "t"`,
		":t#up a DatatypeProperty", ":t#up a FunctionalProperty", `:t#up label "up"`, ":t#up domain :t",
		":t#ref-up a ObjectProperty", ":t#ref-up a FunctionalProperty", `:t#ref-up label "up"`, ":t#ref-up domain :t", ":t#ref-up range :t",
		":t#größe a DatatypeProperty", `:t#größe label "größe"`, ":t#größe domain :t", ":t#größe range xsd:integer",
	}, syntaxtest.Statements(t, sqlddl.Format(), "create table t (up references t, größe int[] default array[1])"))
}

func TestStatements(t *testing.T) {
	for sql, want := range map[string][]string{
		"CREATE TABLE a (x int, UNIQUE k(x))\n\nCREATE TABLE b (y int REFERENCES\n a)": {
			":a a Class", ":a hasKey (:a#x)", ":a#x range xsd:integer", ":b a Class", ":b#y range xsd:integer", ":b#ref-y range :a",
		},
		"create table t (key varchar(9), index date, KEY k (key), INDEX (index), ok tinyint(1))": {
			":t a Class", ":t#key range xsd:string", ":t#index range xsd:date", ":t#ok range xsd:boolean",
		},
		"create table s.t (); create table u.t (x references s.t)":                                             {":s/t a Class", ":u/t a Class", ":u/t#ref-x range :s/t"},
		"create table a (); create table b () inherits (a)":                                                    {":a a Class", ":b a Class", ":b subClassOf :a"},
		"create table a (x date); create table b (like a); drop table a":                                       {":b a Class", ":b#x range xsd:date"},
		"create table t (x, y); create unique index i on t (lower(x)); create unique index j on t (y) where x": {":t a Class"},
		"create rule r as on insert to t do (notify a; notify b); create table t ()":                           {":t a Class"},
		"create table t (a, b, foreign key (a, b) references t)":                                               {":t a Class", ":t#ref-a;b range :t"},
		"create table t (x int primary key, y int, z int); alter table t drop column x, add w date, alter y type text;" +
			"alter table t rename column y to v; alter table t change z u real; alter table t rename to s": {
			":s a Class", ":s#v range xsd:string", ":s#w range xsd:date", ":s#u range xsd:double",
		},
		"create table t (x) partition by list (x); create table p (x); create table q partition of t default;" +
			"alter table only t attach partition p for values in (1); alter table p add primary key (x)": {":t a Class"},
	} {
		assert.ElementsMatch(t, want, outline(t, sql), sql)
	}
}

func TestRowsAreIndividuals(t *testing.T) {
	const tables = "create table a (id int primary key, name text, n real); create table b (code text primary key, a int references a);\n"
	want := []string{
		":a/id=1 a :a", `:a/id=1 :a#name "it's"`, `:a/id=1 label "it's"`, `:a/id=1 :a#n "-1.5"`, ":a/id=2 a :a",
		":b/code=x a :b", `:b/code=x :b#code "x"`, ":b/code=x :b#ref-a :a/id=1",
	}
	for _, rows := range []string{
		"insert into a values (1, 'it''s', -1.5), (2, NULL, null); insert into b (a, code) values (1, 'x');",
		"INSERT [dbo].[a] ([id], [name], [n]) VALUES (1, N'it''s', CAST(-1.5 AS Decimal(2, 1)))\nINSERT [a] (id) VALUES (2)\nGO\nINSERT INTO b VALUES ('x'::text, 1) ON CONFLICT DO NOTHING",
		"COPY a (id, name, n) FROM stdin;\n1\tit's\t-1.5\n2\t\\N\t\\N\n\\.\nCOPY public.b FROM stdin;\r\nx\t1\r\n\\.\r\n",
	} {
		got := slices.DeleteFunc(syntaxtest.Statements(t, sqlddl.Format(), tables+rows), func(line string) bool { return !strings.Contains(strings.Fields(line)[0], "=") })
		assert.ElementsMatch(t, want, got, rows)
	}
}

func TestScriptsAndTemplates(t *testing.T) {
	for _, sql := range []string{
		"IF OBJECT_ID('dbo.t', 'U') IS NOT NULL DROP TABLE dbo.t;\nGO\nCREATE TABLE dbo.t (x date)\nGO\n",
		"SET ANSI_NULLS ON\nGO\nIF NOT EXISTS (SELECT 1)\nBEGIN\nCREATE TABLE [dbo].[t]([x] [date] NULL) ON [PRIMARY]\nEND\nGO\nALTER TABLE t ADD DEFAULT (1) FOR x\nGO",
		"CREATE TABLE @schemaName.t (x date);", "CREATE TABLE ${schema}.t (x date);", "CREATE TABLE {{ schema }}.t (x date);",
	} {
		assert.ElementsMatch(t, []string{":t a Class", ":t#x range xsd:date"}, outline(t, sql), sql)
	}
}

func TestFaults(t *testing.T) {
	for sql, want := range map[string]string{
		"CREATE TABLE t (\n x int;":                 "doc:1:16: this parenthesis is never closed",
		"CREATE TABLE t (x int));":                  "doc:1:23: this parenthesis closes nothing",
		"CREATE TABLE t (x int DEFAULT 'a);":        "doc:1:31: this quotation is never closed",
		"CREATE TABLE t (x); /* CREATE":             "doc:1:21: this comment is never closed",
		"CREATE TABLE t (x, +)":                     "doc:1:20: expected the name of a column",
		"CREATE TABLE t (x) CREATE TABLE u (y)":     "doc:1:20: a semicolon is missing before this statement",
		"CREATE TABLE t (x);\nCOPY t FROM stdin;\n": `doc:2:1: the rows of this COPY do not end in \.`,
		"CREATE TABLE t (x\u00a0int)":               `doc:1:17: "x\u00a0int" holds the invisible character U+00A0; put a plain space in its place`,
		"SELECT 1;":                                 "doc: the SQL creates no table",
	} {
		assert.EqualError(t, syntaxtest.Read(sqlddl.Format(), sql).Err, want)
	}
}

func TestWarnings(t *testing.T) {
	result := syntaxtest.Read(sqlddl.Format(), "CREATE TABLE t (x REFERENCES u);\nCREAT TABLE u (y);\nCREATE TABLE v AS SELECT 1;")
	assert.Equal(t, []string{
		`doc:2:1: skipped a statement that starts with "CREAT"`,
		`doc:3:8: skipped table "v", which has no list of columns`,
		`doc:1:19: a foreign key refers to table "u", which is not in the file`,
	}, result.Warnings)
}

func FuzzRead(f *testing.F) {
	seeds := []string{"create table a (x); create table b (like a) inherits (a); alter table b change x y int; rename table b to c"}
	for _, dump := range dumps {
		seeds = append(seeds, syntaxtest.Fixture(f, dump))
	}
	syntaxtest.Fuzz(f, sqlddl.Format(), seeds...)
}
