"""The bays of a given section: the strips over which longitudinals may be spread anew.

A bay runs between joints, and may cross seams. Longitudinals that were drawn at given places stay,
and so do the two that bound a panel which reaches onto a plate whose longitudinals cannot move.
No plate's panels then change unless it is respaced itself.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from knowledge.mechanics.ndarrays import Flags, sum_by
from knowledge.mechanics.section.as_drawn import AsDrawn, SharedBays
from knowledge.mechanics.section.mesh import components, mesh_of
from knowledge.mechanics.section.model import Panel, Plate, Section
from knowledge.mechanics.section.panels import panels_of, with_supports


def with_bays(section: Section, mirror_pairs: Mapping[str, tuple[str, ...]]) -> Section:
    """The section, with each plate told how it was drawn and where it may be respaced."""
    bare = _with_only_fixed_longitudinals(section)
    bays: list[dict[int, Panel]] = [{} for _ in section.plates]
    for place, number, panel in _bays_in(bare):
        bays[place][number] = panel
    shared, seams = _shared(section, bays, mirror_pairs), _own_seams_m(section)
    plates = (
        replace(
            plate,
            as_drawn=AsDrawn(
                plate.thickness_mm,
                plate.profile,
                plate.positions_m,
                plate.edges_m,
                mirror_pairs[plate.name],
                shared[plate.name],
                tuple(own.values()),
                own_seams_m,
                section.tolerance_m,
            ),
            spread_at_mm=shared[plate.name].drawn_mm,
            # A wider panel may come to reach a free edge beyond a seam.
            free_m=(*plate.free_m, *unspaced.free_m),
            takes_deck_flats=False,
        )
        for plate, unspaced, own, own_seams_m in zip(
            section.plates, bare.plates, bays, seams, strict=True
        )
    )
    return replace(section, plates=tuple(plates))


def _is_fixed(section: Section) -> Flags:
    """For each panel, whether some of it is on a plate whose longitudinals cannot move."""
    mesh, panels = mesh_of(section), panels_of(section)
    fixed = np.array([not plate.spread_at_mm for plate in section.plates], dtype=float)
    return sum_by(panels.of_segment, fixed[mesh.plate], len(panels.ends)) > 0


def _with_only_fixed_longitudinals(section: Section) -> Section:
    mesh, held = mesh_of(section), panels_of(section).ends[_is_fixed(section)]
    staying = set(mesh.foot_index[np.isin(mesh.feet, held)].tolist())
    numbers = iter(range(len(mesh.feet)))
    plates = (
        replace(plate, positions_m=tuple(s for s in plate.positions_m if next(numbers) in staying))
        for plate in section.plates
    )
    return with_supports(replace(section, plates=tuple(plates)))


def _bays_in(bare: Section) -> Iterator[tuple[int, int, Panel]]:
    """Each as the place of a plate, a number that all its plates share, and its ends."""
    mesh, panels, is_fixed = mesh_of(bare), panels_of(bare), _is_fixed(bare)
    for segment in np.flatnonzero(~mesh.mirrored).tolist():
        place, number = int(mesh.plate[segment]), int(panels.of_segment[segment])
        plate = bare.plates[place]
        # A ring of flats has no edges but its longitudinals, which therefore stay.
        if not is_fixed[number] and plate.is_curved == panels.curved[number]:
            panel = plate.panel_at(float(mesh.along_m[segment].mean()))
            yield place, number, panel


def _shared(
    section: Section, bays: list[dict[int, Panel]], mirror_pairs: Mapping[str, tuple[str, ...]]
) -> dict[str, SharedBays]:
    names, first = list(section.members), dict[int, int]()
    links = [
        (names.index(plate.name), first.setdefault(number, names.index(plate.name)))
        for plate, own in zip(section.plates, bays, strict=True)
        for number in own
    ]
    links += [(names.index(member), names.index(pair[0])) for member, pair in mirror_pairs.items()]
    numbers = components(len(names), *np.array(links).T).tolist()
    groups: defaultdict[int, list[tuple[Plate, set[Panel]]]] = defaultdict(list)
    for plate, own in zip(section.plates, bays, strict=True):
        groups[numbers[names.index(plate.name)]].append((plate, set(own.values())))
    return {name: each for each in map(_as_one, groups.values()) for name in each.members}


def _as_one(plates: list[tuple[Plate, set[Panel]]]) -> SharedBays:
    members = tuple(dict.fromkeys(plate.name for plate, _ in plates))
    widths_m = {round(end - start, 9) for _, bays in plates for start, end in bays}
    within_m = [
        last - first
        for plate, bays in plates
        for first, last in plate.panels
        if not widths_m or any(start < (first + last) / 2 < end for start, end in bays)
    ]
    return SharedBays(
        members, tuple(sorted(widths_m)), float(math.ceil(1e3 * max(within_m) - 1e-6))
    )


def _own_seams_m(section: Section) -> list[tuple[float, ...]]:
    """Of the plates that end at one point, the first takes a longitudinal that falls there."""
    mesh, taken, own = mesh_of(section), set[int](), []
    for place, plate in enumerate(section.plates):
        nodes = mesh.ends[(mesh.plate == place) & ~mesh.mirrored].ravel().tolist()
        ends = {nodes[0]: 0.0, nodes[-1]: plate.width_m}
        own.append(tuple(at_m for node, at_m in ends.items() if node not in taken))
        taken |= ends.keys()
    return own
