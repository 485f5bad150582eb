"""Thin-walled sections of any shape: geometry, properties, shear, torsion and collapse."""
