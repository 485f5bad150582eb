import numpy as np
import pytest
from pytest import approx

from knowledge.mechanics.section.springs import Chains


@pytest.mark.parametrize(("count", "more"), [(2, 0), (9, 0), (30, 1), (60, 8), (400, 200)])
@pytest.mark.parametrize("is_a_ring", [False, True])
def test_chains_give_the_displacements_of_the_whole_matrix(count, more, is_a_ring):
    draw = np.random.default_rng(count)
    line = draw.permutation(count)
    springs = [*zip(line, np.roll(line, -1), strict=True)][: count if is_a_ring else -1]
    ends = np.array([*springs, *(draw.choice(count, 2, replace=False) for _ in range(more))])
    stiffness, loads = 10 ** draw.uniform(-2, 2, len(ends)), draw.normal(size=(2, count))
    loads -= loads.mean(axis=1, keepdims=True)

    met = [np.flatnonzero((ends == node).any(axis=1)).tolist() for node in range(count)]
    found = Chains.of(ends, met).potentials(stiffness, loads)
    stretching = np.eye(count)[ends[:, 0]] - np.eye(count)[ends[:, 1]]
    assert found @ stretching.T * stiffness @ stretching == approx(loads, abs=1e-8)
