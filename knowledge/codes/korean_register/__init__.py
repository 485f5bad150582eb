"""The Korean Register's Rules for the Classification of Steel Ships, by part and chapter."""

SYMBOLS = {
    "fB": "mild steel's required modulus over the bottom's actual one",
    "fD": "mild steel's required modulus over the deck's actual one",
    "a": "hull girder's share of the stress",
    "h": "head, m",
    "r": "ship's breadth over the hold's length",
    "d0": "depth of the centre girder, mm",
    "alpha": "factor for the hull girder's stress",
    "b0": "coefficient of bending across the ship, tabled by B / lH",
    "b1": "coefficient of bending along the ship, tabled by B / lH",
    "g": "design density of the cargo, t/m³",
    "t": "thickness needed before wear by grabs, mm",
    "treq": "thickness that the bottom needs, mm",
}
