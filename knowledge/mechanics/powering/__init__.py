"""Resistance and propulsion in calm water."""
