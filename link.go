package iliads

import "github.com/iliads/iliads/internal/engine"

// Rule is a link rule.
type Rule struct{ rule *engine.Rule }
