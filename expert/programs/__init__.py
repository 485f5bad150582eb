"""Outside programs, the store of their results, and the workers that run them."""
