"""What no rule book asks: the papers' constraints, and the habits of yards."""
