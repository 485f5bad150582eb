"""A section and its analysis as the plain rows of a result."""

from collections.abc import Mapping
from typing import Any

from expert.engine.grades import grades_in
from expert.engine.run import Run
from expert.engine.trace import Check
from expert.report.result_data import Row
from facts.schemas.grades import GRADE, PROFILE_GRADE
from knowledge.language.then import Origin
from knowledge.mechanics.section.model import Plate, Section
from knowledge.mechanics.section.spaces import NOWHERE
from knowledge.sizing.as_one import is_drawn

_CURVE_POINTS = 60
_GRADES = (GRADE, PROFILE_GRADE)


def scantling_rows(section: Section, governing: Mapping[str, Check], run: Run) -> list[Row]:
    grades = {name: belief.value for name, belief in grades_in(run).items()}
    rows: list[Row] = [
        _member_row(section, name, governing.get(name))
        | {quantity: grades.get(f"{name}.{quantity}") for quantity in _GRADES}
        for name in section.members
    ]
    if not any(check.waived for check in governing.values()):
        return rows
    reasons = {member: check.waived for member, check in governing.items()}
    return [row | {"waived": reasons.get(row["member"]) or None} for row in rows]


def _member_row(section: Section, member: str, governing: Check | None) -> Row:
    plates = section.members[member]
    plate, count = plates[0], sum(len(each.stiffeners) for each in plates)
    return {
        "member": member,
        "steel": plate.steel.name,
        "width_m": round(sum(each.width_m for each in plates), 3),
        "thickness_mm": plate.thickness_mm,
        "longitudinal_count": count,
        "profile": plate.profile.name if count and plate.profile else None,
        "spacing_mm": round(1e3 * max(each.spacing_m for each in plates)) if count else None,
        "area_cm2": round(1e4 * sum(section.moments_of(each).area for each in plates), 1),
        "governing_check": governing and governing.rule.name,
        "utilisation": governing and round(governing.verdict.utilisation, 4),
        "yield_mpa": plate.steel.yield_mpa,
        "profile_steel": plate.longitudinal_steel.name if count else None,
        **({"extra_mm": plate.extra_mm} if section.extras_mm else {}),
    }


def flow_rows(section: Section) -> list[Row]:
    from knowledge.mechanics.section.thin_wall import analyse

    wall = analyse(section)
    mesh = wall.mesh
    return [
        {
            "plate": wall.section.plates[mesh.plate[segment]].name,
            "from_m": _rounded(mesh.lines_m[segment, 0]),
            "to_m": _rounded(mesh.lines_m[segment, 1]),
            "shear_flow_1_m": _rounded(wall.shear_flow_1_m[segment]),
            "torsion_flow_1_m2": _rounded([wall.torsion_flow_1_m2[segment]])[0],
            "warping_m2": _rounded(wall.warping_m2[mesh.ends[segment]]),
        }
        for segment in range(len(mesh.ends))
        if not mesh.mirrored[segment]
    ]


def _rounded(numbers: Any) -> list[float]:
    return [round(float(number), 10) + 0.0 for number in numbers]


def curve_rows(section: Section) -> list[Row]:
    from knowledge.mechanics.section.collapse import moment_curve

    return [{"curvature_1_m": k, "moment_knm": m} for k, m in moment_curve(section, _CURVE_POINTS)]


def addition_rows(given: Section, section: Section, run: Run) -> list[Row]:
    """What is taken away is added with a minus sign."""
    keys = ["thickness_mm", "profile"]
    keys += ["longitudinal_count", "spacing_mm"] if is_drawn(section) else []
    rows = []
    for member in section.members:
        old, new = (_member_row(each, member, None) for each in (given, section))
        raised = _raised_grades(run, member)
        if raised or any(old[key] != new[key] for key in keys):
            pairs = (pair for key in keys for pair in ((f"old_{key}", old[key]), (key, new[key])))
            added_cm2 = round(new["area_cm2"] - old["area_cm2"], 1)
            rows.append({"member": member, **dict(pairs), **raised, "added_cm2": added_cm2})
    return rows


def _raised_grades(run: Run, member: str) -> Row:
    row: Row = {}
    for quantity in _GRADES:
        belief = run.memory.values.get(f"{member}.{quantity}")
        if belief and belief.origin is Origin.REVISED:
            row |= {f"old_{quantity}": [*belief.lineage()][-1].value, quantity: belief.value}
    return row


def section_rows(section: Section) -> Row:
    return {
        "symmetric": section.symmetric,
        "plates": [row for plate in section.plates for row in _plate_rows(plate)],
        "stiffeners": [
            {
                "plate": plate.name,
                "profile": plate.profile.name,
                "area_cm2": stiffener.share * plate.profile.area_cm2,
                "centroid_m": list(stiffener.centroid_m),
            }
            for plate in section.plates
            if plate.profile
            for stiffener in plate.stiffeners
        ],
    }


def _plate_rows(plate: Plate) -> list[Row]:
    around = plate.surroundings
    bounds = {
        "role": around.role.value,
        "left": around.left.name,
        "right": around.right.name,
        "watertight": around.is_tight,
    }
    return [
        {"name": plate.name, "from_m": list(a), "to_m": list(b), "thickness_mm": plate.thickness_mm}
        | (bounds if around is not NOWHERE else {})
        for a, b in plate.chords
    ]
