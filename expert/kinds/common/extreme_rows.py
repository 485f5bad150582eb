"""Extremes in a sea as the plain rows of a result."""

from expert.engine.run import Run
from expert.report.result_data import Row


def extreme_tables(run: Run) -> dict[str, list[Row]]:
    """Of a model's elements; of a ship, the curves and shares are those of her bending moment."""
    law = run.value("stress_law")
    extremes = law.in_bending if law else run.value("extremes")
    if not extremes:
        return {}
    scatter, level = extremes.sea.scatter, "level_knm" if law else "level_mpa"
    tables = {
        "exceedance": [
            {"element": curve.element, level: float(at), "probability": float(probability)}
            for curve in extremes.curves
            for at, probability in zip(curve.levels_mpa, curve.probabilities, strict=True)
        ]
    }
    if not law:
        tables["elements"] = [extremes.describe(index) for index in range(len(extremes.elements))]
    if extremes.sea.is_long_term:
        tables["contributions"] = [
            {"hs_m": height, "period_s": period, "share": float(extremes.curves[0].shares[i, j])}
            for i, height in enumerate(scatter.heights_m)
            for j, period in enumerate(scatter.periods_s)
            if scatter.counts[i][j]
        ]
    return tables
