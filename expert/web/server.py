"""The routes of the page, and serving them on this machine alone."""

import json
import secrets
import socket
import threading
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TypeVar

import anyio
import uvicorn
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from expert.api.resources import Resources
from expert.formats.rule_file import OwnRules
from expert.formats.text import confined_to, path_from
from expert.report.markup import STYLE
from expert.web.downloads import download
from expert.web.folder import MOST_UPLOAD_BYTES, keep_upload
from expert.web.guard import Guard
from expert.web.rendering import page_of
from expert.web.tab import Tab
from facts.errors import InputError
from facts.phrases.lexicon import AmbiguousError
from facts.phrases.settings import split_start

Outcome = TypeVar("Outcome")

_STATIC = Path(__file__).with_name("static")
_MOST_TABS, _MOST_ACTION_BYTES = 16, 1_000_000
_OF_A_REPORT = (
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'self'"
)


class Page:
    """Each tab has its own consultation. A new one takes up the case that `serve` was given."""

    def __init__(
        self, case: Path | None, settings: Mapping[str, object], own: OwnRules, jobs: int
    ) -> None:
        self._folder, self._own = Path.cwd().resolve(), own
        self._resources = Resources(jobs, runs_programs=False)
        self._tabs: dict[str, Tab] = {}
        # experta's engines share state, so one thread reasons at a time.
        self._turn = threading.Lock()
        self._first = Tab(self._folder, own, self._resources)
        if case or settings:
            with confined_to(self._folder):
                self._first.session.load(case and path_from(str(case), self._folder), settings)

    @property
    def routes(self) -> list[Route | Mount]:
        return [
            Route("/", lambda request: FileResponse(_STATIC / "page.html")),
            Route("/report.css", lambda request: FileResponse(STYLE)),
            Mount("/static", StaticFiles(directory=_STATIC)),
            Route("/upload", self._upload, methods=["POST"]),
            Route("/desk/{tab}/act", self._act, methods=["POST"]),
            Route("/desk/{tab}/stop", self._stop, methods=["POST"]),
            Route("/desk/{tab}/progress", self._progress),
            Route("/desk/{tab}/files/{name}", self._download),
        ]

    def _tab(self, request: Request) -> Tab:
        name = request.path_params["tab"]
        if not (tab := self._tabs.pop(name, None)):
            tab = Tab(self._folder, self._own, self._resources)
            tab.session.take_over(self._first.session)
        self._tabs = dict(list(self._tabs.items())[1 - _MOST_TABS :]) | {name: tab}
        return tab

    async def _in_turn(self, work: Callable[[], Outcome]) -> Outcome:
        def confined() -> Outcome:
            with self._turn, confined_to(self._folder):
                return work()

        return await anyio.to_thread.run_sync(confined, abandon_on_cancel=True)

    async def _act(self, request: Request) -> Response:
        asked, tab = _action_in(await _body(request, _MOST_ACTION_BYTES)), self._tab(request)

        def work() -> Response:
            try:
                tab.act(*asked)
            except AmbiguousError as doubt:
                return _asking_which(doubt, *asked)
            return JSONResponse(page_of(tab))

        return await self._in_turn(work)

    async def _progress(self, request: Request) -> Response:
        tab = self._tab(request)
        return JSONResponse({"done": tab.done, "total": tab.total})

    async def _stop(self, request: Request) -> Response:
        self._tab(request).is_stopping = True
        return JSONResponse({})

    async def _upload(self, request: Request) -> Response:
        name, content = (
            request.query_params.get("name", ""),
            await _body(request, MOST_UPLOAD_BYTES),
        )
        kept = await self._in_turn(lambda: keep_upload(self._folder, name, content))
        return JSONResponse({"name": kept})

    async def _download(self, request: Request) -> Response:
        tab, name = self._tab(request), request.path_params["name"]
        content = await self._in_turn(lambda: download(tab, name))
        if name == "report.html":
            return Response(content, 200, {"Content-Security-Policy": _OF_A_REPORT}, "text/html")
        attached = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(content, 200, attached, "application/octet-stream")


class _TooLargeError(InputError):
    pass


async def _body(request: Request, most: int) -> bytes:
    stated, body = request.headers.get("content-length", ""), bytearray()
    if not (stated.isdecimal() and int(stated) > most):
        async for chunk in request.stream():
            body += chunk
            if len(body) > most:
                break
        else:
            return bytes(body)
    raise _TooLargeError(f"that is more than the limit of {most // 10**6} MB")


def _action_in(body: bytes) -> tuple[str, str, dict[str, str]]:
    try:
        asked = json.loads(body)
        action, text, values = asked["action"], asked.get("text", ""), asked.get("values", {})
        "".join([action, text, *values, *values.values()]).encode()
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        raise InputError("expected JSON with an action, and perhaps text and values") from None
    return action, text, values


def _asking_which(doubt: AmbiguousError, action: str, _: str, values: dict[str, str]) -> Response:
    """A refusal with a choice for each name, which repeats the action with that name."""
    start = split_start(doubt.words)[0]
    choices = []
    for name, meaning in doubt.options.items():
        renamed = {start + name if k.strip() == doubt.words else k: v for k, v in values.items()}
        request = {"action": action, "text": name, "values": renamed}
        choices.append({"name": name, "meaning": meaning, "request": request})
    which = f"Which is meant by {doubt.words}?"
    return JSONResponse({"error": str(doubt), "question": which, "choices": choices}, 400)


def _refused(request: Request, error: Exception) -> Response:
    return JSONResponse({"error": str(error)}, 413 if isinstance(error, _TooLargeError) else 400)


def serve(page: Page, port: int, announce: Callable[[str], None]) -> None:
    try:
        listening = socket.create_server(("127.0.0.1", port))
    except (OSError, OverflowError) as error:
        raise InputError(f"--port {port}: {error}") from None
    port, token = listening.getsockname()[1], secrets.token_urlsafe(24)
    # Without it, a reply's last packet waits 40 ms for the browser's acknowledgement.
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    handlers = dict.fromkeys((InputError, OSError), _refused)
    app = Starlette(routes=[Mount(f"/{token}", routes=page.routes)], exception_handlers=handlers)
    config = uvicorn.Config(
        Guard(app, port, token),
        log_level="warning",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        timeout_graceful_shutdown=1,
    )
    announce(f"http://127.0.0.1:{port}/{token}/")
    uvicorn.Server(config).run([listening])
