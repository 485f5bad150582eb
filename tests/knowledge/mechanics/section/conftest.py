import pytest

from expert import consult


@pytest.fixture(scope="session")
def analysed():
    """The result for plates written as (from, to, thickness), or with more fields after those."""

    def run(plates, symmetric=False, **values):
        rows = [
            {"from_m": list(a), "to_m": list(b), "thickness_mm": t, **(more[0] if more else {})}
            for a, b, t, *more in plates
        ]
        return consult(kind="section", section={"symmetric": symmetric, "plates": rows}, **values)

    return run
