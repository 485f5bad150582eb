"""The files that the page offers."""

import io
import tempfile
import zipfile
from pathlib import Path

from expert.formats.case_file import case_text
from expert.kinds import view_of
from expert.kinds.common.view import View
from expert.web.tab import Tab
from facts.errors import InputError


def download(tab: Tab, name: str) -> str | bytes:
    """A case's paths are from the folder that is served, and it replays from there."""
    if name == "case.toml" and tab.session.is_asking:
        return case_text(tab.session.run.case, tab.folder)
    run = tab.session.as_shown()
    if name == "case.toml":
        return case_text(run.case, tab.folder)
    view = view_of(run)
    if name == "report.html":
        return view.report_html()
    if name == "results.zip":
        return _zipped(view, case_text(run.case, tab.folder))
    if make := view.files(tab.folder).get(name):
        return make()
    raise InputError(f"this case has no {name}")


def _zipped(view: View, case: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder, io.BytesIO() as archive:
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
            for path in view.write(Path(folder)).paths.values():
                content = case if path.name == "case.toml" else path.read_bytes()
                zipped.writestr(path.relative_to(folder).as_posix(), content)
        return archive.getvalue()
