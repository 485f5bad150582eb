"""Charts: moment and curvature, barred engine speeds, exceedance, and the sea states' shares."""

import io

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from expert.formats.text import defused
from expert.report.result_data import ResultData
from expert.report.svg import BLUE, GREY, INK, RED
from facts.numbers import show
from knowledge.mechanics.section.frequencies import MODES


def moment_curvature_svg(result: ResultData) -> str:
    figure, axes = _chart(result.heading("Moment and curvature"), height_in=5.2)
    rows, values = result.tables["moment_curvature"], result.values
    curve = [(1e3 * row["curvature_1_m"], row["moment_knm"] / 1e3) for row in rows]
    axes.plot(*zip(*curve, strict=True), color=BLUE, linewidth=2)
    required = {check["rule"]: check["required"] for check in result.checks}
    for sign, sense in ((1, "hogging"), (-1, "sagging")):
        peak = max(curve, key=lambda point: sign * point[1])
        axes.plot(*peak, "o", color=BLUE)
        words = f"ultimate {sense} {show(float(values[f'ultimate_{sense}_knm']) / 1e3)}"
        axes.annotate(
            words,
            peak,
            (0, 9 * sign),
            textcoords="offset points",
            ha="center",
            va="center",
            color=BLUE,
        )
        plastic = float(values["plastic_moment_knm"]) / 1e3
        _level(
            axes,
            sign * plastic,
            f"plastic {show(plastic)}",
            GREY,
            ":",
            above=sign > 0,
            left=sign > 0,
        )
        if needed := required.get(f"ultimate_{sense}", 0) / 1e3:
            _level(
                axes,
                sign * needed,
                f"required {show(needed)}",
                RED,
                "--",
                above=sign < 0,
                left=sign > 0,
            )
    axes.axhline(0, color=INK, linewidth=0.6)
    axes.axvline(0, color=INK, linewidth=0.6)
    axes.margins(y=0.1)
    axes.set(xlabel="Curvature, 1/km (hogging positive)", ylabel="Moment, MN·m, net scantlings")
    return svg_of(figure)


def frequencies_svg(result: ResultData) -> str:
    figure, axes = _chart(result.heading("Barred engine speeds"), height_in=2.8)
    most = 0.0
    for mode in MODES:
        frequency = float(result.values[f"frequency_{mode.nodes}_node_cpm"])
        low, most = mode.barred_rpm(frequency)
        axes.axvspan(low, most, ymax=0.55, facecolor="#f3d3d0", edgecolor=RED, hatch="//")
        axes.text(frequency, 0.58, f"{mode.nodes} nodes\n{low:.1f} to {most:.1f}", ha="center")
    rpm = float(result.values.get("engine_rpm", 0))
    reach = 1.15 * max(most, min(rpm, 1.6 * most))
    if rpm:
        at = min(rpm, 0.98 * reach)
        axes.axvline(rpm, ymax=0.55, color=INK, linewidth=2.5)
        words = f"engine {rpm:g} rpm{' →' * (at < rpm)}"
        axes.text(at, 0.88, words, ha="right" if at < rpm else "center", weight="bold")
    axes.set(xlim=(0, reach), ylim=(0, 1), yticks=[], xlabel="Revolutions or cycles a minute")
    return svg_of(figure)


def extreme_svgs(result: ResultData, subject: str) -> dict[str, str]:
    """Of the subject's extreme in a sea, as far as the result has one."""
    made = {}
    if "exceedance" in result.tables:
        made["exceedance.svg"] = _exceedance_svg(result)
    if "contributions" in result.tables:
        made["contributions.svg"] = _contributions_svg(result, subject)
    return made


def _exceedance_svg(result: ResultData) -> str:
    rows = result.tables["exceedance"]
    of_moment = "level_knm" in rows[0]
    figure, axes = _chart(
        "Exceedance of the bending moment" if of_moment else "Exceedance, worst elements", 5
    )
    names = dict.fromkeys(row["element"] for row in rows)
    lines = []
    for name, style in zip(names, ("-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1))), strict=False):
        own = [row for row in rows if row["element"] == name and row["probability"] > 0]
        levels = [row["level_knm"] / 1e3 if of_moment else row["level_mpa"] for row in own]
        lines += axes.plot(levels, [row["probability"] for row in own], linestyle=style)
    for text in axes.legend(lines, [f" {name}" for name in names], loc="lower left").get_texts():
        text.set_parse_math(False)
    axes.set_yscale("log")
    if probability := result.values.get("sea.probability"):
        _level(
            axes, float(probability), f"{probability:g} a cycle", GREY, ":", above=True, left=False
        )
    quantity = "Moment with still water, MN·m" if of_moment else "Von Mises stress, MPa"
    axes.set(xlabel=quantity, ylabel="Crossings for each cycle")
    axes.grid(linewidth=0.3)
    return svg_of(figure)


def _contributions_svg(result: ResultData, subject: str) -> str:
    figure, axes = _chart(f"Sea states' shares in the extreme of {subject}", 5.5)
    rows = result.tables["contributions"]
    heights, periods = (sorted({row[key] for row in rows}) for key in ("hs_m", "period_s"))
    shares = [[float("nan")] * len(periods) for _ in heights]
    most = 100 * max(row["share"] for row in rows)
    for row in rows:
        i, j, share = heights.index(row["hs_m"]), periods.index(row["period_s"]), 100 * row["share"]
        shares[i][j] = share
        if share >= 1:
            axes.text(
                j,
                i,
                f"{share:.0f}",
                ha="center",
                va="center",
                color="white" if share > most / 2 else INK,
            )
    axes.pcolormesh(
        range(len(periods)),
        range(len(heights)),
        shares,
        cmap="Blues",
        vmin=-0.08 * most,
        shading="nearest",
    )
    axes.set_xticks(range(len(periods)), [f"{period:g}" for period in periods])
    axes.set_yticks(range(len(heights)), [f"{height:g}" for height in heights])
    axes.set(
        xlabel="Period, s. Figures are per cent; white sea states never occur.", ylabel="Hs, m"
    )
    return svg_of(figure)


def _level(
    axes: Axes, y: float, words: str, colour: str, style: str, *, above: bool, left: bool
) -> None:
    axes.axhline(y, color=colour, linestyle=style, linewidth=1)
    axes.annotate(
        words,
        (0.01 if left else 0.99, y),
        (0, 3 if above else -3),
        xycoords=("axes fraction", "data"),
        textcoords="offset points",
        ha="left" if left else "right",
        va="bottom" if above else "top",
        color=colour,
    )


def _chart(title: str, height_in: float) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(8, height_in), layout="constrained")
    axes = figure.subplots()
    axes.set_title(title, loc="left", weight="bold", parse_math=False)
    return figure, axes


def svg_of(figure: Figure) -> str:
    """Text stays text, and the same chart gives the same bytes."""
    text = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "ship-expert"}):
        figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    return defused(text.getvalue())
