"""An array as the plain rows of a result."""

import numpy as np

from expert.engine.run import Run
from expert.report.result_data import Row
from facts.schemas.array import NAMES
from facts.vocabulary import Listed
from knowledge.mechanics.array.cylinder import response_of
from knowledge.mechanics.array.figures import Figures
from knowledge.mechanics.array.truncation import felt_depth_m
from knowledge.mechanics.array.water import Modes


def array_tables(run: Run) -> dict[str, list[Row]]:
    if not run.value("in_wave"):
        return {}
    tables = {"bodies": _bodies(run), "headings": _headings(run), "cylinders": _cylinders(run)}
    return tables | ({"minima": _minima(run)} if run.value("minima") else {})


def _bodies(run: Run) -> list[Row]:
    """A row for each body and heading. A force is its amplitude × cos(ωt − phase)."""
    in_wave: Figures = run.value("in_wave")
    in_sea, rows = run.value("in_sea"), []
    placed = list(zip(run.value("site").bodies, run.value("positions_m").items, strict=True))
    for column, heading_deg in enumerate(run.value("regular_wave").headings_deg.tolist()):
        for index, (body, (x_m, y_m)) in enumerate(placed):
            forces = {name: each[index, column] for name, each in in_wave.forces_n.items()}
            drift_n = complex(in_wave.drift_n[index + 1, column])
            row: Row = {"body": index + 1, "x_m": x_m, "y_m": y_m, **body._asdict()}
            row |= {"heading_deg": heading_deg}
            row |= {f"{name}_n": float(abs(force)) for name, force in forces.items()}
            row |= {f"{n}_phase_deg": float(np.angle(f, deg=True)) for n, f in forces.items()}
            row |= {"drift_x_n": drift_n.real, "drift_y_n": drift_n.imag}
            for quantity in (*forces, "drift") if in_sea else ():
                row[NAMES[quantity][1]] = float(in_sea.sizes[quantity][index + 1].max())
            rows.append(row)
    return rows


def _headings(run: Run) -> list[Row]:
    """The whole array's figures at each heading, of the wave and of the sea."""
    rows: dict[float, Row] = {}
    for is_sea, (waves, solution) in enumerate(
        (("regular_wave", "in_wave"), ("sea_state", "in_sea"))
    ):
        figures = run.value(solution)
        for column, angle in enumerate(
            run.value(waves).main_headings_deg.tolist() if figures else ()
        ):
            row = rows.setdefault(angle, {"heading_deg": angle})
            row |= {NAMES[q][is_sea]: float(s[0, column]) for q, s in figures.sizes.items()}
    return list(rows.values())


def _cylinders(run: Run) -> list[Row]:
    """Each size of body alone, oscillating at the wave's frequency."""
    site, band, rows = run.value("site"), run.value("regular_wave").bands[0], []
    for body in dict.fromkeys(site.bodies):
        depth_m = felt_depth_m([body], band.wavenumber, site.water.depth_m, 1e-4)
        alone, row = response_of(body, Modes(band.wavenumber, depth_m), 1, 4), body._asdict()
        for name, volume_m3 in (("surge", alone.surging_m3), ("heave", alone.heaving_m3)):
            mass_kg = site.water.density_kg_m3 * complex(volume_m3)
            row[f"{name}_added_mass_kg"] = mass_kg.real
            row[f"{name}_damping_kg_s"] = mass_kg.imag * float(band.omega_rad_s[0])
        rows.append(row)
    return rows


def _minima(run: Run) -> list[Row]:
    """The chosen one first, and then from the least."""
    minima, layouts, rows = run.value("minima"), run.value("layouts"), []
    for each in sorted(minima.found, key=lambda each: (each is not minima.best, each.value)):
        variables = layouts.arrangement_m(each.variables)
        layout: Row = (
            {f"spacing_{n}_m": value for n, value in enumerate(variables.tolist(), start=1)}
            if layouts.is_rows
            else {"positions_m": str(Listed.of(variables.reshape(-1, 2).tolist()))}
        )
        value = run.value("objective") if each is minima.best else each.value
        rows.append({"objective": value, **layout, "found_by": each.found_by})
    return rows
