"""Designing ships, explaining them, and solving their sections."""

import random
import time
from functools import partial
from itertools import pairwise, product
from statistics import median
from unittest.mock import patch

from expert import consult
from expert.formats.case_file import example
from expert.formats.rule_file import with_own_rules
from knowledge.mechanics.search.annealing import anneal
from knowledge.mechanics.section import mesh
from knowledge.mechanics.section.faults import faults_in
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.thin_wall import analyse
from tests.benchmarks.timing import python, report, seconds


def cold_design():
    design = python(
        "-m",
        "expert",
        "design",
        "--deadweight",
        "59500",
        "--speed",
        "14.65",
        "--set",
        "optimiser=deck",
    )
    imports = python("-c", "import numpy, scipy.optimize")
    report("cold design", seconds(design), "importing numpy and scipy.optimize", seconds(imports))


def explanations():
    """The slowest of all names and of all rules, with the text made."""
    design = partial(consult, example("panamax"), optimiser="deck")
    result, run = design(), seconds(design)
    rules = [rule.name for rule in with_own_rules(result.kind, ()).rules]
    scantlings = [name for name in result.values if "." in name]
    for what, ask, subjects in (
        ("why of a scantling", result.why, scantlings),
        ("why", result.why, result.values),
        ("why-not of a rule", result.why_not, rules),
    ):
        slowest = max(seconds(partial(ask, subject), repeats=3) for subject in subjects)
        report(f"slowest {what}", slowest, "a design run", run)


def all_properties(plates):
    """From bare plates, with nothing cached: the checks of geometry, joining and solving."""
    mesh._joined.cache_clear()
    section = Section(tuple(Plate("", *plate) for plate in plates))
    assert not list(faults_in(section, least_gap_m=0.1))
    return section.properties, analyse(section)


def section_properties():
    from sectionproperties.analysis import Section as SolidSection
    from sectionproperties.pre import Geometry
    from shapely import LineString, union_all

    drawn = consult(example("panamax"), optimiser="none").section["plates"]
    plates = [(tuple(p["from_m"]), tuple(p["to_m"]), p["thickness_mm"]) for p in drawn]
    ours = all_properties(plates)[1].torsion_constant_m4

    def solid():
        lines = [([(s * y, z) for y, z in ends], t) for *ends, t in plates for s in (1, -1)]
        strips = [LineString(line).buffer(t / 2e3, cap_style="square") for line, t in lines]
        geometry = Geometry(union_all(strips, grid_size=1e-5).simplify(1e-3))
        geometry.create_mesh(mesh_sizes=0)  # The coarsest that keeps its elements well shaped.
        section = SolidSection(geometry)
        section.calculate_geometric_properties()
        section.calculate_warping_properties()
        print(f"torsion constant: {ours:.4g} and {section.get_j():.4g} m4")

    timed = seconds(partial(all_properties, plates), repeats=21)
    report("section properties", timed, "sectionproperties", seconds(solid, repeats=1))


def section_growth():
    def grid(count):
        """About that many plates, as the walls of square cells in a section of 30 by 30 m."""
        cells = round((count / 2) ** 0.5 - 0.5)
        at = [30 * n / cells for n in range(cells + 1)]
        walls = [((a, c), (b, c)) for a, b in pairwise(at) for c in at]
        return [(a[::way], b[::way], 12) for a, b in walls for way in (1, -1)]

    for count in (500, 1000, 2000):
        small, large = (seconds(partial(all_properties, grid(n))) for n in (250, count))
        report(f"{len(grid(count))} plates", large, f"{len(grid(250))} plates", small)


def optimisers(names=("panamax", "capesize", "container_3100"), seeds=10):
    """Areas in m². The annealing's time is until it first comes within 1% of `full`."""
    for name in names:
        case, met = example(name), []
        start = time.perf_counter()
        full = consult(case).values
        taken = time.perf_counter() - start

        def timed(energy, *arguments, goal=1.01 * full["area_m2"], met=met):
            def watched(point, ceiling):
                area, feasible = energy(point, ceiling)
                if feasible and area <= min(goal, ceiling) and met[-1] is None:
                    met[-1] = time.perf_counter()
                return area, feasible

            met.append(None)
            return anneal(watched, *arguments)

        areas, times = [], []
        for seed in range(seeds):
            with patch("knowledge.sizing.optimisers.annealed.anneal", timed):
                start = time.perf_counter()
                found = consult(case, optimiser="annealing", seed=seed).values
            times.append((met[-1] or time.perf_counter()) - start)
            areas.append(found["area_m2"])  # The rules may add to what the annealing found.
            assert bool(met[-1]) == (found["area_optimised_m2"] <= 1.01 * full["area_m2"])
        print(
            name,
            *(f"{n} {full[n]:.4f}" for n in ("area_start_m2", "area_m2", "area_lower_bound_m2")),
        )
        print(
            f"annealing: best {min(areas):.4f}, median {median(areas):.4f}; {met.count(None)} far"
        )
        report("full", taken, "annealing, until near or at its end", median(times))
        print(f"full from a cold start: {seconds(python('-m', 'expert', 'run', case), 3):.3g} s")


def _bulk_carrier(share, draw):
    return {"deadweight_t": round(10_000 * 30**share, -2), "speed_kn": draw.randint(12, 15)}


def _container_ship(share, draw):
    length = round(90 + 210 * share)
    breadth, depth = (round(length / draw.uniform(*r), 1) for r in ((5.5, 8), (10.5, 13.5)))
    sizes = {"length_m": length, "breadth_m": breadth, "depth_m": depth, "draught_m": 0.65 * depth}
    return sizes | {"kind": "container_ship", "block_coefficient": 0.66}


def gaps(count=12):
    """How far `full` ends above its bound, from the smallest ship of each type to the largest."""
    draw = random.Random(0)
    for ship, step in product((_bulk_carrier, _container_ship), range(count)):
        case = ship(step / (count - 1), draw) | {"engine_rpm": draw.randint(60, 180)}
        start = time.perf_counter()
        v = consult(case).values
        gap = v["area_m2"] / v["area_lower_bound_m2"] - 1
        print(f"{v['kind']}, {v['length_m']:.0f} m: {gap:.1%}, {time.perf_counter() - start:.1f} s")


BENCHMARKS = [cold_design, explanations, section_properties, section_growth, optimisers, gaps]
