"""Estimates from principal dimensions, and scaling those."""
