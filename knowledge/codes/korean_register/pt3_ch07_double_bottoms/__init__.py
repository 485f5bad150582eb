"""Part 3, Chapter 7: double bottoms. A bulk carrier's has further clauses in Part 7."""
