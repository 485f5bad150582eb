"""Whatever a file holds, it is read or refused with an InputError. IGES has its own test."""

import io
import random
from contextlib import suppress
from functools import cache

import numpy as np
import pytest

from expert import InputError, consult, example
from expert.api.consultation import open_case
from expert.formats.dxf.reading import read_dxf
from expert.formats.dxf.wording import wording_of
from expert.formats.dxf.writing import section_dxf
from expert.formats.raos.reading import read_load_raos, read_stress_raos
from expert.formats.scenario_file import read_scenarios
from expert.kinds.common.midship import section_of
from expert.sweep.runs import Sweep
from facts.schemas.section import Placing
from knowledge.kinds import kinds, rule_base_for
from knowledge.mechanics.section.catalogue import profile_named
from tests.expert.formats.test_saved_forms import RULES, TABLES, text, workbook

ROUNDS = 250
PIECES = [
    *(bytes([sign]) for sign in b"\0\n\r\t \"',;.:-+=[]{}#\\|~*e0159\x81\xff"),
    *b"nan inf 1e999 -0 1e-999 true [] {} [[ ]] 1979-05-27 mm start. 99999999999999999999".split(),
    *(each.encode() for each in "²½٣甲\u2028"),
]


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice((1, 1, 2, 4))):
        at, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        put = chance.choice(
            (b"", chance.choice(PIECES), data[other : other + chance.randrange(40)])
        )
        data[at : at + chance.choice((0, 1, 1, 3, 12))] = put
    return bytes(data)


def archive():
    saved = io.BytesIO()
    grid = {"heading_deg": [0], "omega_rad_s": [1, 2, 3], "element": ["a"]}
    np.savez(saved, raos=np.ones((1, 1, 3, 3), complex), **grid)
    return saved.getvalue()


@cache
def drawing():
    result = consult({"kind": "section", "section.plates": [PLATE]})
    return section_dxf(section_of(result._run), result.values, {}).encode()


def entities_alone():
    lines = drawing().replace(b"\r", b"")
    return b"0\nSECTION\n2\n" + lines[lines.index(b"ENTITIES") :].partition(b"ENDSEC")[0] + END


def as_case(path):
    return open_case(path, {})


PLATE = {"name": "deck", "from_m": [0, 0], "via_m": [1, 1], "to_m": [2, 0], "thickness_mm": 12}
END = b"ENDSEC\n0\nEOF\n"
FILES = {
    **{
        f"{kind}.csv": (lambda r=rows: text(r("deck")), read)
        for kind, (rows, read) in TABLES.items()
    },
    **{
        f"{name}.toml": (example(name).read_bytes, as_case)
        for name in ("panamax", "hull", "array_surge")
    },
    "box.toml": ((RULES / "section/box.toml").read_bytes, as_case),
    "scenarios.toml": ((RULES / "bulk_carrier/optimisation.toml").read_bytes, read_scenarios),
    "plates.xlsx": (lambda: workbook(A=TABLES["plates"][0]("deck")), TABLES["plates"][1]),
    "raos.npz": (archive, lambda path: list(read_stress_raos(path).chunks(1))),
    "bending.rao": (
        (RULES / "stress/bending.rao").read_bytes,
        lambda path: read_load_raos(path, of_moment=True),
    ),
    "section.dxf": (entities_alone, lambda path: read_dxf(path, Placing())),
}


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_is_read_or_refused_by_name(tmp_path, name):
    (make, read), chance, path = FILES[name], random.Random(name), tmp_path / name
    path.write_bytes(whole := make())
    read(path)
    refusals = []
    for _ in range(ROUNDS):
        path.write_bytes(mutated(whole, chance))
        try:
            read(path)
        except InputError as error:
            refusals.append(str(error))
    assert refusals
    assert [each for each in refusals if name not in each] == []


def typed_amiss(samples, seed):
    chance = random.Random(seed)
    return (mutated(chance.choice(samples), chance).decode(errors="replace") for _ in range(ROUNDS))


@pytest.mark.parametrize("kind", kinds())
def test_a_typed_value_is_refused_or_reads_back_as_itself(kind):
    vocabulary = rule_base_for(kind).vocabulary
    variables = [each for each in vocabulary if each.settable and not each.text]
    for typed in typed_amiss([b"59,500 t", b"1.5e1", b"[20,80]", b"HT32", b"[1,5;2]"], kind):
        for variable in variables:
            try:
                value = variable.read(typed)
            except ValueError:
                continue
            assert variable.read(value) == value


def test_a_typed_profile_layer_or_range_is_read_or_refused():
    read = 0
    for typed in typed_amiss([b"HP260x11", b"L200x90x9x14", b"T300x12+100x15", b"FB200x20"], 0):
        with suppress(ValueError):
            read += profile_named(typed).area_cm2 > 0
    for typed in typed_amiss([b"bottom 18mm AH32 HP260x11@800", b"deck_t24"], 0):
        with suppress(ValueError):
            read += bool(wording_of(typed, bare_numbers=True).thickness_mm)
    for typed in typed_amiss([b"speed_kn=12:16:0.5", b"steel=HT32,HT36"], 0):
        with suppress(InputError):
            read += bool(Sweep(example("panamax"), {}, [typed], (), ()).points)
    assert 0 < read < 3 * ROUNDS
