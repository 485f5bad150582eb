"""All of a member's candidates at once, against the same criteria asked one plate at a time."""

import random
from itertools import product

import numpy as np
import pytest

from expert import example
from knowledge.mechanics.section.candidates import Candidates, side_by_side
from knowledge.mechanics.section.catalogue import choices, deck_flats
from knowledge.mechanics.section.hull_girder import HullGirder
from knowledge.sizing.size_table import SizeTable
from knowledge.sizing.spacing import respaced
from tests.knowledge.sizing.problems import posed

PROFILES = (*choices("all"), *deck_flats())


@pytest.mark.parametrize("name", ["panamax", "container_3100"])
def test_every_shipped_clause_judges_arrays_as_it_judges_one_plate(name):
    problem, draw = posed(example(name))[0], random.Random(name)
    section, criteria = problem.section, problem.criteria
    local = [each for each in criteria.of_members if each.local]
    assert all(each.takes_arrays for each in local)
    outcomes = {each.name: set() for each in local}
    for member, plates in section.members.items():
        girder = HullGirder(criteria.loads, draw.uniform(120, 260), draw.uniform(6, 11))
        # At 4 m, a plate has no longitudinals left, and panels are wider than their span.
        spacings = (450, 800, 1100, 4000) if plates[0].profile else ()
        spaced = [respaced(plates, spacing) for spacing in spacings] or [plates]
        thicknesses = [6.0, *(draw.randint(14, 90) / 2 for _ in range(2))]
        profiles = (PROFILES[0], *draw.sample(PROFILES, 4), *deck_flats()[6:8])
        for each in (each for each in local if each.concerns(member)):
            table = SizeTable([each], spaced, section, girder)
            if not each.of_longitudinals:
                found, tried = table.plating(np.array(thicknesses)), [None]
            elif spacings:
                sizes = np.reshape(thicknesses, (1, -1, 1))
                found, tried = table.stiffening(sizes, side_by_side(profiles)), profiles
            else:
                continue
            expected = [
                all(
                    v.ok
                    for v in each.verdicts([p.resized(t, profile) for p in bays], section, girder)
                )
                for bays, t, profile in product(spaced, thicknesses, tried)
            ]
            assert found.ravel().tolist() == expected, (each.name, member)
            outcomes[each.name].update(expected)
    # No catalogue's flange or web is too slender.
    never_failing = {name for name, seen in outcomes.items() if seen != {True, False}}
    assert never_failing <= {"flange_slenderness", "web_buckling"}


def test_candidates_refuse_what_would_be_that_of_their_first_spacing():
    plates = posed(example("handysize"))[0].section.members["deck"]
    candidates = Candidates([respaced(plates, s)[0] for s in (600, 900)], np.array([[[12.0]]]))
    assert candidates.span_m == plates[0].span_m
    with pytest.raises(AttributeError, match="by_spacing"):
        _ = candidates.positions_m
