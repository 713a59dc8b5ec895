// Package sealed lets a public package hand what lies in its own internal folder to the
// rest of this module, without making that a part of the API.
package sealed

// Value holds a value that only this module can read.
type Value[T any] struct{ value T }

// Seal wraps a value.
func Seal[T any](value T) Value[T] { return Value[T]{value} }

// Open returns the value that was wrapped.
func Open[T any](v Value[T]) T { return v.value }
