"""Part 7, Chapter 3: bulk carriers."""
