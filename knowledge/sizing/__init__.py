"""Remedies, optimisers and the bound. They know the criteria, and no ship type or code."""
