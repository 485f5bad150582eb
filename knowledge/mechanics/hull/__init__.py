"""Hull surfaces: their hydrostatics, and their deformation after Kanai and Tahara."""
