"""Pictures of a search among hulls: its history, and its grid."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from expert.report.charts import svg_of
from expert.report.svg import BLUE, RED
from knowledge.mechanics.hull.series import Series, Variant, amount_at


def search_svgs(series: Series) -> dict[str, str]:
    return (
        {"history.svg": _history(series), "grid.svg": _grid(series, series.best)}
        if series.best
        else {}
    )


def _history(series: Series) -> str:
    figure = Figure(figsize=(8, 4.2), layout="constrained")
    axes, tried = figure.subplots(), [each for each in series.variants if each.evaluation]
    scored = [
        (n, value) for n, each in enumerate(tried, 1) if (value := each.figure(series.objective))
    ]
    axes.plot(*zip(*scored, strict=True), "o-", color=BLUE, label="evaluated")
    axes.plot(*min(scored, key=lambda each: each[1]), "*", color=RED, markersize=16, label="best")
    if failed := [n for n, each in enumerate(tried, 1) if each.fault]:
        axes.plot(
            failed, [0.96] * len(failed), "kx", transform=axes.get_xaxis_transform(), label="failed"
        )
    axes.set(xlabel="Hulls, in the order tried", ylabel=series.objective)
    axes.set_title("History of the search", loc="left", fontweight="bold")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.ticklabel_format(useOffset=False)
    axes.legend(frameon=False)
    return svg_of(figure)


def _grid(series: Series, best: Variant) -> str:
    """Over the first two patterns that have steps; with one, against the objective."""
    figure = Figure(figsize=(8, 6), layout="constrained")
    axes = figure.subplots()
    varied = [(n, step) for n, step in enumerate(series.recipe.steps) if step.steps][:2]
    for axis, (_, step) in zip((axes.xaxis, axes.yaxis), varied, strict=False):
        axis.set_label_text(f"{step.name}: {step.pattern.name}, {step.pattern.unit}")
        axis.set_ticks([amount_at(step, n) for n in range(0, step.steps + 1, step.steps // 10 + 1)])
    tried = [each for each in series.variants if each.evaluation]

    def place(hull: Variant) -> tuple[float, float]:
        x, y, *_ = (*(hull.amounts[n] for n, _ in varied), hull.figure(series.objective) or 0)
        return x, y

    good = [each for each in tried if not each.fault]
    values = [each.figure(series.objective) or 0 for each in good]
    x, y = zip(*map(place, good), strict=True)
    dots = axes.scatter(x, y, s=330, c=values, cmap="YlGnBu", edgecolors="k", zorder=2)
    figure.colorbar(dots, label=series.objective, format="%.6g")
    axes.plot(*place(best), "o", color=RED, fillstyle="none", markersize=28, markeredgewidth=2)
    for number, each in enumerate(tried, 1):
        if not each.fault:
            axes.annotate(str(number), place(each), (11, 11), textcoords="offset points")
    for each in (each for each in series.variants if each.fault and len(varied) > 1):
        axes.plot(*place(each), "kx", markersize=10)
    axes.set_title(
        "Hulls in the order tried; a ring marks the best, a cross a fault",
        loc="left",
        fontweight="bold",
    )
    for limits, (_, step) in zip(("xlim", "ylim"), varied, strict=False):
        axes.set(**{limits: [amount_at(step, share * step.steps) for share in (-0.1, 1.1)]})
    axes.grid(alpha=0.4)
    return svg_of(figure)
