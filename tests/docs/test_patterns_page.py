"""The page of patterns and its pictures; `UPDATE_DOCS=1` rewrites them, as it does the others."""

import json
import os
from inspect import Parameter

from matplotlib.figure import Figure
from PIL import Image

from expert.report.lines import VIEWS
from expert.report.lines_plan import before_and_after
from expert.report.svg import BLUE, RED
from knowledge.mechanics.hull.patterns import PATTERNS
from tests.docs.test_generated import ROOT, assert_current
from tests.knowledge.mechanics.hull.uses import USES, use_of


def draw(name, path):
    run, figure = use_of(name), Figure(figsize=(11, 3.3), layout="constrained")
    panes = figure.subplot_mosaic([["body", "profile"], ["body", "plan"]], width_ratios=[1, 1.2])
    both = before_and_after(run.value("original").afloat, run.value("hull").afloat)
    for axes, view in zip(panes.values(), VIEWS.values(), strict=False):
        for lines, colour, dashes in zip(both, (RED, BLUE), ("--", "-"), strict=True):
            for line in view.of(lines):
                axes.plot(*line.T, dashes, color=colour, linewidth=0.8)
        axes.set_aspect("auto" if view.along else "equal")
        axes.set_axis_off()
    figure.savefig(path, dpi=80)
    Image.open(path).convert("RGB").quantize(12, Image.Quantize.FASTOCTREE).save(
        path, optimize=True
    )


def entry(pattern):
    takes = [f"`amount` ({pattern.unit})"]
    for name, default in pattern.parameters.items():
        said = f" ({default})" if isinstance(default, str) else " (optional)"
        takes.append(f"`{name}`" + said * (default is not Parameter.empty))
    shown = ", ".join(f"{key} = {json.dumps(value)}" for key, value in USES[pattern.name].items())
    picture = f"![{pattern.name}](patterns/{pattern.name}.png)"
    usage = f"Takes {', '.join(takes)}. Shown: `{shown}`."
    return "\n\n".join([f"## `{pattern.name}`", pattern.text, usage, picture])


def test_each_pattern_has_its_entry_and_picture():
    for name in PATTERNS:
        path = ROOT / f"docs/patterns/{name}.png"
        if os.environ.get("UPDATE_DOCS"):
            draw(name, path)
        assert path.is_file()
    assert_current("docs/patterns.md", "patterns", "\n\n".join(map(entry, PATTERNS.values())))
