"""The commands and examples that the docs show are run, as they stand."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
from ezdxf.math import Matrix44

from expert import consult, example
from expert.cli import asking, consulting, designing, rule_base, testing  # noqa: F401
from expert.cli.app import app
from expert.formats.raos.reading import read_stress_raos
from tests.expert.formats.dxf.draughting import Paper

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# These install, serve for ever or need a cluster. `.ci` and other tests do such things.
NOT_RUN = re.compile(r"python -m (pip|pytest|tests)|dask |ship-expert serve|.*--scheduler")
# What a page's fragment of a case is part of.
WHOLES = {
    "optimisers": {"deadweight_t": 20000, "speed_kn": 14},
    "sections": {"kind": "section", "section.file": str(ROOT / "facts/cases/tanker.toml")},
    "stress": {"kind": "stress", "sea": {"scatter": "iacs-rec34-rev1"}},
}


def blocks(language):
    fenced = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [
        pytest.param(page.stem, block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(fenced.findall(page.read_text("utf-8")), start=1)
    ]


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A folder with the files that the docs take a reader to have."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "docs/examples", "docs/examples")
    shutil.copy(example("panamax"), ".")
    Path("hull.toml").write_text("speed_kn = 18\n" + example("hull").read_text("utf-8"))
    Path("my_cfd.py").write_text("""print('{"resistance_kn": 1520.4}')""")
    paper = (
        Paper(Path()).half().transformed(Matrix44.scale(0.02) @ Matrix44.translate(1040, 620, 0))
    )
    paper.text("SCALE 1:50", (1000, 500), height=3)
    paper.saved().rename("midship.dxf")
    sample = ROOT / "tests/rules/stress"
    raos = read_stress_raos(sample / "raos.csv")
    values = next(raos.chunks(9))
    # The sample's headings are one side's.
    headings = np.concatenate([raos.headings_deg, 360 - raos.headings_deg[1:-1]])
    values = np.concatenate([values, values[:, 1:-1]], axis=1)
    grid = {"element": raos.elements, "heading_deg": headings, "omega_rad_s": raos.omega_rad_s}
    for name in ("laden", "ballast"):
        np.savez(name, raos=values, **grid)
    for name in ("laden", "ballast", "still_water"):
        shutil.copy(sample / "still_water.csv", f"{name}.csv")
    rows = (
        [raos.elements[e], headings[h], raos.omega_rad_s[w], *values[e, h, w].copy().view(float)]
        for e, h, w in np.ndindex(values.shape[:3])
    )
    heading = (sample / "raos.csv").read_text().partition("\n")[0]
    Path("raos.csv").write_text("\n".join([heading, *(",".join(map(str, row)) for row in rows)]))


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="the commands are for a POSIX shell")
@pytest.mark.parametrize(("page", "block"), blocks("sh"))
def test_commands(desk, page, block):
    commands = [each for line in block.splitlines() for each in line.split(" && ")]
    for command in (each for each in commands if each.startswith("ship-expert ")):
        app.parse_args(shlex.split(command)[1:], exit_on_error=False, print_error=False)
    prelude = 'ship-expert() { python -m expert "$@"; }'
    script = "\n".join([prelude, *(each for each in commands if not NOT_RUN.match(each))])
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    env = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(["bash", "-ec", script], env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.slow
@pytest.mark.parametrize(("page", "block"), blocks("toml"))
def test_cases_and_scenarios(desk, cli, page, block):
    Path("shown.toml").write_text(block, "utf-8")
    if "[[scenario]]" in block:
        assert cli("test", "shown.toml")[0] == 0
        return
    if "kcs.igs" in block:
        parent = {"length_m": 230, "breadth_m": 32.2, "draught_m": 10.8, "block_coefficient": 0.65}
        consult(parent=parent).write("parent")
        shutil.copy("parent/hull.igs", "kcs.igs")
    result = consult("shown.toml", **({} if "kind" in tomllib.loads(block) else WHOLES[page]))
    assert result.trace
    # The section is only begun, and the stresses are those of our sample.
    assert result.status == "satisfied" or page in ("sections", "stress")


@pytest.mark.slow
@pytest.mark.parametrize(("page", "block"), blocks("python"))
def test_programs_and_rules(desk, page, block):
    if named := re.search(r"^@.*\ndef (\w+)", block, re.MULTILINE):
        Path("shown.py").write_text(f"from expert.rules import *\n{block}", "utf-8")
        result = consult("panamax.toml", optimiser="none", rules="shown.py")
        assert named[1] in {check["rule"] for check in result.checks}
    else:
        exec(block, {})
        assert Path("design/report.html").exists()


def test_every_command_and_option_is_in_the_manual(cli):
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    for command in (name for name in app if not name.startswith("-")):
        assert f"`ship-expert {command}" in manual
        for option in re.findall(r"--[a-z-]+", cli(command, "--help")[1]):
            assert option in manual or option in ("--help", "--case", "--rule"), command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"^\| \[.*]\((docs/.*?)\)", PAGES[0].read_text("utf-8"), re.MULTILINE))
    assert listed == {f"docs/{page.name}" for page in PAGES[1:]}
