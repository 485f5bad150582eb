import pytest

NOTING_RULE = '''
import os
from expert.rules import DERIVE, rule

@rule(stage=DERIVE, source="a test")
def note_run(then, extreme_mpa):
    """Notes the process of each run."""
    with open({log!r}, "a") as file:
        print(os.getpid(), file=file)

KINDS = ["stress"]
'''


@pytest.fixture
def noting(tmp_path):
    """A rule file, and a function that gives the process of each run so far."""
    (log := tmp_path / "runs").touch()
    (tmp_path / "noting.py").write_text(NOTING_RULE.format(log=str(log)))
    return tmp_path / "noting.py", lambda: log.read_text().split()
