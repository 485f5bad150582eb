"""A bulk carrier from her deadweight and speed, after Ohtsubo and Kitamura."""

from knowledge.language.kind import Kind

KIND = Kind(
    "design a midship section from deadweight and speed", place=1, evident_from=("deadweight_t",)
)

SYMBOLS = {
    "_added_m2.A": "area of the section with that deck, m²",
    "_added_m2.Alocal": "area with the deck sized for local strength alone, m²",
    "deck_step_1_shortfall.I": "inertia with the deck sized for local strength alone, m⁴",
    "deck_step_1_shortfall.Z": "deck modulus with the deck sized for local strength alone, m³",
}
