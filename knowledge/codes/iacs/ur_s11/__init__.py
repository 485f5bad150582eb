"""IACS UR S11, the longitudinal strength standard."""
