"""The conventions of the International Maritime Organization."""
