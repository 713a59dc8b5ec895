package owl

import (
	"reflect"
	"sync"
)

// Derived returns the value of type T that depends on one ontology alone, such as an index
// of its names. It is built once and kept, so that aligning the ontology with many others
// does not repeat the work. A build that fails is not kept.
func Derived[T any](o *Ontology, build func() (T, error)) (T, error) {
	type cell struct {
		sync.Mutex
		value T
		built bool
	}
	found, _ := o.derived.LoadOrStore(reflect.TypeFor[T](), &cell{})
	c, _ := found.(*cell)
	c.Lock()
	defer c.Unlock()
	if c.built {
		return c.value, nil
	}
	value, err := build()
	if err == nil {
		c.value, c.built = value, true
	}
	return value, err
}
