"""Random elements, of the kinds that are easy and hard for the closed form."""

import numpy as np

from knowledge.mechanics.stress.crossing import TO_SPHERE
from knowledge.mechanics.stress.law import ArrayRaos
from knowledge.mechanics.stress.states import Condition
from knowledge.mechanics.waves.sea import Scatter, Sea, shipped_scatter

OMEGA = np.linspace(0.2, 1.675, 60)
HEADINGS = np.arange(0.0, 360, 30)
STORM = Sea(Scatter((10,), (10,), ((1,),), "Tz"), 1, "cos2", heading_deg=180, duration_s=10800)
LIFE = Sea(shipped_scatter("iacs-rec34-rev1"), 1, "cos2", probability=1e-8)

# How much each of three load effects stresses the element, along axes at right angles.
STRENGTHS = {
    "rank 1": (1, 0, 0),
    "one dominant": (1, 0.2, 0.05),
    "two of three": (1, 0.5, 0),
    "general": (1, 0.6, 0.35),
    "two equal": (1, 1, 0.1),
    "all equal": (1, 1, 1),
}
# The still-water stress along those axes, in MPa; None for any direction.
MEANS = {
    "none": (0, 0, 0),
    "along the first": (120, 0, 0),
    "along the second": (5, 120, 0),
    "along the third": (0, 5, 120),
    "any": None,
}


def random_elements(count, seed, strengths=STRENGTHS, means=MEANS):
    random, raos, still = np.random.default_rng(seed), [], []
    for n in range(count):
        axes = np.linalg.qr(random.normal(size=(3, 3)))[0]
        to_stress = np.linalg.solve(TO_SPHERE, axes)
        strength = np.array(list(strengths.values())[n % len(strengths)]) * random.uniform(3, 25)
        effects = np.array([load_effect(random) for _ in range(3)])
        if strength[0] == strength[1]:
            effects[1] = 1j * effects[0]  # In quadrature, so their variances are exactly equal.
        raos.append(np.einsum("ia,a,ahw->hwi", to_stress, strength, effects))
        mean = list(means.values())[n // len(strengths) % len(means)] or random.normal(0, 70, 3)
        still.append(to_stress @ mean * random.uniform(0.1, 2))
    names = [str(n + 1) for n in range(count)]
    return Condition("", ArrayRaos(names, HEADINGS, OMEGA, np.array(raos)), np.array(still))


def load_effect(random):
    """A smooth peak, by heading and frequency, whose phase turns with both."""
    peak, width, way = random.uniform(0.45, 0.8), random.uniform(0.15, 0.4), random.uniform(0, 6)
    turn = np.radians(HEADINGS)[:, None]
    size = np.exp(-(((OMEGA - peak) / width) ** 2) / 2) * (0.7 + 0.3 * np.cos(2 * turn + way))
    return size * np.exp(1j * (way + random.uniform(-12, 12) * OMEGA + np.cos(turn)))
