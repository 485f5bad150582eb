"""Pictures of an array: its wave field, its force against wavelength, and the map of a search."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from expert.engine.run import Run
from expert.report.charts import svg_of
from expert.report.svg import BLUE, RED
from facts.errors import InputError
from knowledge.mechanics.array.exposure import regular_wave
from knowledge.mechanics.array.figures import Target, figures_of
from knowledge.mechanics.array.footprint import outline_of
from knowledge.mechanics.array.interaction import Field
from knowledge.mechanics.array.search import Minima, Problem
from knowledge.mechanics.ndarrays import Floats, length

# A picture cannot show less.
_TOLERANCE = 0.01
_MOST_NUMBERED = 40


def array_svgs(run: Run) -> dict[str, str]:
    made = {"layout.svg": _layout(run), "wavelengths.svg": _against_wavelength(run)}
    problem, minima = run.value("layout_problem"), run.value("minima")
    if minima and problem.layouts.is_rows:
        made["search.svg"] = _search(problem, minima)
    return made


def _figure(title: str, height_in: float) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(8, height_in), layout="constrained")
    axes = figure.subplots()
    axes.set_title(title, loc="left", weight="bold")
    return figure, axes


def _layout(run: Run) -> str:
    site, wave = run.value("site"), run.value("regular_wave")
    centres, radii = np.array(run.value("positions_m").items), site.radii_m
    footprint = run.value("layout.footprint_m")
    shown = np.vstack([centres, *(footprint.items if footprint else ())])
    margin = max(3 * radii.max(), 0.25 * np.ptp(shown, axis=0).max())
    low, high = shown.min(axis=0) - margin, shown.max(axis=0) + margin
    count = int(np.clip(12 * (high - low).max() / wave.wavelength_m, 110, 220))
    x, y = (np.linspace(a, b, count) for a, b in zip(low, high, strict=True))
    points = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    tolerance, nearest_m = (
        min(4 * run.value("truncation"), _TOLERANCE),
        site.gaps_m(centres).min(axis=1),
    )
    bodies = site.scatterers(nearest_m, wave.bands[0].wavenumber, tolerance)
    # A point inside a body takes the height at its wall, so that the colours meet the outline.
    for centre, radius in zip(centres, radii, strict=True):
        inside = (away := length(points - centre)) < radius
        points[inside] = centre + (points[inside] - centre) * (
            radius / (away[inside, None] + 1e-12)
        )
    heights = abs(Field(bodies, centres, wave.headings_deg[:1]).elevation(points))

    title = f"Wave of {wave.wavelength_m:.4g} m at {wave.headings_deg[0]:g}°, bodies held still"
    figure, axes = _figure(title, float(np.clip(6.4 * np.ptp(y) / np.ptp(x) + 0.9, 3, 8)))
    filled = axes.contourf(x, y, heights.reshape(count, count), 14, cmap="YlGnBu")
    figure.colorbar(filled, label="Amplitude over that of the incident wave")
    for number, (centre, radius) in enumerate(zip(centres, radii, strict=True), start=1):
        axes.add_patch(Circle(centre, radius, facecolor="white", edgecolor="k"))
        if len(centres) <= _MOST_NUMBERED:
            beside = (0, 0) if radius > 0.015 * np.ptp(x) else (8, 8)
            axes.annotate(
                str(number), centre, beside, textcoords="offset points", ha="center", va="center"
            )
    if footprint:
        axes.add_patch(
            Polygon(outline_of(np.array(footprint.items)), fill=False, ls="--", color=RED)
        )
    axes.set(xlabel="x, m", ylabel="y, m", aspect="equal")
    axes.ticklabel_format(style="plain", useOffset=False)
    if abs(shown[:, 0]).max() > 1e4:  # Eastings are long, and would run into each other.
        axes.locator_params(axis="x", nbins=5)
    return svg_of(figure)


def _against_wavelength(run: Run) -> str:
    site, wave, minima = run.value("site"), run.value("regular_wave"), run.value("minima")
    target = run.value("layout_problem").target if minima else Target("surge")
    layouts = {"this layout": np.array(run.value("positions_m").items)}
    if minima:
        start = run.value("layouts").positions_m(minima.found[0].path[0])
        layouts = {"at the start": start, "optimised": layouts["this layout"]}
    half = 30 if len(site.bodies) <= _MOST_NUMBERED else 8
    # A wide array's force swings fast with the wavelength, so less of it can be drawn.
    octaves = min(half * wave.wavelength_m / (6 * run.value("extent_m") + 1e-9), 1)
    lengths_m = wave.wavelength_m * 2 ** np.linspace(-octaves, octaves, 2 * half + 1)

    def size(positions_m: Floats, length_m: float) -> float:
        other = regular_wave(site.water, length_m, wave.headings_deg)
        try:
            return figures_of(site, other, positions_m, _TOLERANCE).of(target)
        except InputError:  # This wave is beyond the limits that the case's own is within.
            return np.nan

    figure, axes = _figure(f"The {target}, {target.state}, in a wave of 1 m amplitude", 4.4)
    for (label, places), style in zip(reversed(layouts.items()), ("-", "--"), strict=False):
        sizes = [size(places, each) for each in lengths_m]
        axes.plot(lengths_m, sizes, style, color=BLUE if style == "-" else RED, label=label)
    axes.axvline(wave.wavelength_m, color="k", linewidth=0.8, linestyle=":")
    axes.set(xlabel="Wavelength, m", ylabel=f"{target.quantity}, {target.unit}", ylim=(0, None))
    axes.legend(frameon=False)
    return svg_of(figure)


def _search(problem: Problem, minima: Minima) -> str:
    """Over the first two free spacings, or the only one. Another takes up the change in length."""
    layouts, best, target = problem.layouts, minima.best.variables, problem.target
    varied, directions = layouts.plane()
    count = (13 if problem.exposure.is_sea else 29) if len(varied) == 2 else 60
    ranges = [np.linspace(low, high, count) for low, high in layouts.box_m.T[varied]]
    grid = np.stack(np.meshgrid(*ranges), axis=-1)
    points = best + (grid.reshape(-1, len(varied)) - best[varied]) @ directions
    values = np.array([problem.rough_value(p) if layouts.holds(p) else np.nan for p in points])
    label, names = f"{target.quantity}, {target.unit}", [f"spacing_{n + 1}_m" for n in varied]

    figure, axes = _figure(
        f"The {target}, {target.state}, and the search", 6.4 if len(varied) == 2 else 4.4
    )
    if len(varied) == 2:
        figure.colorbar(
            axes.contourf(*ranges, values.reshape(count, -1), 16, cmap="YlGnBu_r"), label=label
        )
    else:
        axes.plot(ranges[0], values, color=BLUE)
    axes.set(xlabel=names[0], ylabel=(*names, label)[1])
    for each in minima.found:
        path = np.array(each.path)[:, varied]
        end = (*path[-1], each.value)[:2]
        if len(varied) == 2:
            axes.plot(*path.T, ".-", color=RED, markersize=3, linewidth=1)
            axes.plot(
                *path[0], "o", color=RED, markerfacecolor="white", label="start", clip_on=False
            )
        style = ("*", 18, "best") if each is minima.best else ("X", 10, "other minimum")
        axes.plot(*end, style[0], ms=style[1], mfc="white", mec="k", label=style[2], clip_on=False)
    by_label = dict(zip(*reversed(axes.get_legend_handles_labels()), strict=True))
    axes.legend(by_label.values(), by_label.keys(), loc="upper right")
    return svg_of(figure)
