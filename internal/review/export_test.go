package review

// Slow makes a session forecast as it does for inputs that take long to align, until its next round.
func (s *Session) Slow() { s.publish(func(v *view) { v.quick = false }) }
