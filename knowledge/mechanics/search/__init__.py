"""Optimisers that know no ship."""
