"""How a rule is written, and how rules are gathered into a rule base."""
