"""Searches for the cheapest section that passes every criterion."""
