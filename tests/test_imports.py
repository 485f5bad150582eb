"""No two modules import each other. Imports in functions and for types alone count too."""

from graphlib import CycleError, TopologicalSorter

import grimp


def circle_in(*packages):
    """The modules of one circle of imports, or none."""
    graph = grimp.build_graph(*packages, cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1][1:]
    return []


def test_no_modules_import_each_other():
    assert circle_in("expert", "knowledge", "facts") == []


def test_a_circle_is_found_through_a_package_a_function_and_a_type(tmp_path, monkeypatch):
    (package := tmp_path / "round_about").mkdir()
    (package / "__init__.py").write_text("from round_about import a")
    (package / "a.py").write_text("def f():\n    import round_about.b")
    (package / "b.py").write_text(
        "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    import round_about"
    )
    monkeypatch.syspath_prepend(tmp_path)
    assert sorted(circle_in("round_about")) == ["round_about", "round_about.a", "round_about.b"]
