"""Response amplitude operators, from tables, npz archives and HydroStar."""
