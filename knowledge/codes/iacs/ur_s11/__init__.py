"""IACS UR S11, the longitudinal strength standard."""

SYMBOLS = {
    "E": "Young's modulus, MPa",
    "sa": "compressive stress of the hull girder, MPa",
}
