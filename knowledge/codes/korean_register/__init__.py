"""The Korean Register's Rules for the Classification of Steel Ships, by part and chapter."""

SYMBOLS = {
    "fB": "required mild-steel modulus over the actual one, at the bottom",
    "fD": "required mild-steel modulus over the actual one, at the deck",
    "a": "term for the hull girder's stress",
    "h": "head, m",
    "r": "ship's breadth over the hold's length",
    "d0": "depth of the centre girder, mm",
    "alpha": "factor for the hull girder's stress",
    "b0": "coefficient of bending across the ship, from Table 3.7.7 by B / lH",
    "b1": "coefficient of bending along the ship, from Table 3.7.7 by B / lH",
    "g": "design density of the cargo, t/m³",
    "t": "thickness needed before wear by grabs, mm",
    "S": "shorter side of the panel, m",
    "l": "longer side of the panel, m",
    "h1": "head that acts with the hull girder's stress, m",
    "h2": "greater of the rule's heads h2 and h3, m",
    "w": "our own factor for a heavy liquid",
    "treq": "thickness that the bottom needs, mm",
}
