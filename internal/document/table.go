package document

// What the rows of a table may be.
const (
	Terms   = "terms"
	Records = "records"
)

// TableOptions overrides what is otherwise guessed of a table. A column or a sheet is named, or numbered from 1.
type TableOptions struct {
	Rows, IDColumn, LabelColumn, Sheet string
	// Lenient passes over a column or a sheet that the table lacks, since the other input may have it.
	Lenient bool
}

// Table is what is known of a document that was a table.
type Table struct {
	// Rows is Terms or Records, and Certain says that the options or the columns leave no doubt of it.
	Rows    string
	Certain bool
	// Used holds those of the options that applied.
	Used TableOptions
	// Labels returns the text that names each row.
	Labels func() []string
	// As returns the document with its rows read as Terms or as Records.
	As func(rows string) *Document
}
