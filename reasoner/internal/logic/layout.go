package logic

import "iter"

// The tableau spends its time walking up and down the hierarchy. In a large theory each
// step would miss the cache, unless the rules of related classes lie together, as the classes do.

// lists holds many linked lists in one array. A list is the index of its newest
// cell, counted from 1.
type lists[T any] []cell[T]

type cell[T any] struct {
	value T
	next  int32
}

func (l *lists[T]) push(head *int32, value T) {
	*l = append(*l, cell[T]{value, *head})
	*head = int32(len(*l))
}

func (l lists[T]) all(head int32) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := head; i != 0; i = l[i-1].next {
			if !yield(l[i-1].value) {
				return
			}
		}
	}
}

// gather copies a list of another array to the end of this one, and sets its head.
func (l *lists[T]) gather(from lists[T], head *int32) {
	if *head == 0 {
		return
	}
	first := int32(len(*l)) + 1
	for value := range from.all(*head) {
		*l = append(*l, cell[T]{value, int32(len(*l)) + 2})
	}
	(*l)[len(*l)-1].next, *head = 0, first
}

// pack puts the rules and the uses in the order of their concepts, with room for a bridge
// to each class.
func (t *Theory) pack() {
	rules, uses := make(lists[Rule], 0, len(t.rules)+len(t.classes)), make(lists[use], 0, len(t.uses)+len(t.classes))
	for c := range t.concepts {
		rules.gather(t.rules, &t.concepts[c].rules)
		uses.gather(t.uses, &t.concepts[c].uses)
	}
	t.rules, t.uses = rules, uses
}
