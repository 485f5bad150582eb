"""Part 3, Chapter 15: deep tanks. Part 7, Chapter 10 has the same formulas, with heads for oil."""
