"""The designer's own program as an evaluator."""

import json
import math
import re
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from expert.programs.running import output_of
from expert.programs.stl import stl_bytes
from facts.errors import InputError
from knowledge.mechanics.hull.hydrostatics import Afloat
from knowledge.mechanics.hull.sewing import watertight
from knowledge.mechanics.powering import prediction
from knowledge.mechanics.powering.prediction import ANSWERS, EvaluationError, Powering, Service


def require_program(command: Sequence[str]) -> None:
    if not shutil.which(command[0]):
        raise InputError(f"--evaluator-command: {command[0]} is not found, or is not a program")


def by_command(
    command: Sequence[str],
    hull: Afloat,
    iges: bytes,
    service: Service,
    limit_s: float,
    folder: Path,
) -> Powering:
    """What the program leaves out follows from the rest, by Holtrop and Mennen's propulsion."""
    path = folder / "hull.igs"
    path.write_bytes(iges)
    path.with_suffix(".stl").write_bytes(stl_bytes(*watertight(hull.skin)))
    afloat = {"waterline_m": hull.waterline_m, "bow": "+x" if hull.forward > 0 else "-x"}
    path.with_suffix(".json").write_text(
        json.dumps(afloat | service._asdict() | hull.hydrostatics._asdict())
    )
    words = [word.replace("{hull}", str(path)) for word in command]
    answer = _answer_in(
        output_of(words if words != list(command) else [*words, str(path)], folder, limit_s)
    )

    form, given_kw = prediction.form_of(hull), answer.get("brake_power_kw")
    resistance_kn = (
        answer.get("resistance_kn") or answer.get("effective_power_kw", 0) / service.speed_m_s
    )
    if not resistance_kn:
        with suppress(EvaluationError, KeyError):
            ours = prediction.by_holtrop(form, service)
            resistance_kn = (
                ours["resistance_kn"] * answer["brake_power_kw"] / ours["brake_power_kw"]
            )
    if not resistance_kn:
        return answer
    driven = {} if given_kw else prediction.propulsion(form, service, resistance_kn)
    return {**prediction.of_resistance(form, service, resistance_kn), **driven, **answer}


def _answer_in(output: str) -> dict[str, float]:
    """From the last JSON object that begins a line. An earlier one may be of an unsettled run."""
    found: dict[str, object] = {}
    end, decoder = 0, json.JSONDecoder(parse_int=float)
    for opening in re.finditer(r'(?m)^\ufeff?({)\s*["}]', output):
        if opening.start() >= end:
            try:
                found, end = decoder.raw_decode(output, opening.start(1))
            except (ValueError, RecursionError):
                found = {}
    if not (answer := {name: found[name] for name in ANSWERS if name in found}):
        last = f"; that was {json.dumps(found)[:100]}" * bool(found)
        raise EvaluationError(f"it printed no JSON object with {' or '.join(ANSWERS)} last{last}")
    return {name: _positive(name, value) for name, value in answer.items()}


def _positive(name: str, value: object) -> float:
    if not (isinstance(value, float) and 0 < value < math.inf):
        raise EvaluationError(f"it gave {name} = {str(value)[:40]}, not a number above 0")
    return value
