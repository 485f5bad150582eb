"""A rule in the words of a rule book: its conditions, conclusions, formulas and symbols."""
