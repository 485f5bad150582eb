"""Doing like pieces of work on a Dask cluster.

Items are taken only as workers come free, so a long run of them need not fit in memory.
"""

import asyncio
import logging
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, partial
from importlib import metadata
from itertools import islice
from typing import Any

from facts.errors import InputError
from knowledge.language.outside import Item, Outcome

_CONNECTING_S = 10
_SAME_VERSIONS = "every machine needs the same versions of ship-expert, Python and Dask"

_log = logging.getLogger(__name__)


def on_cluster(
    address: str, work: Callable[[Item], Outcome], items: Iterable[Item]
) -> Iterator[tuple[int, Outcome]]:
    """All that a worker needs goes with its work. What a lost worker held is done again."""
    with _client_of(address) as client:
        from distributed import as_completed

        with _blamed_on(address):
            if not client.nthreads():
                _log.warning("The scheduler at %s has no workers; waiting for one.", address)
            # Sent once, as a task, which unlike scattered data outlives the worker that holds it.
            shared = client.submit(partial(_same, work), pure=False)
        waiting = (_Task(place, item, _version()) for place, item in enumerate(items))
        running: Any = as_completed(loop=client.loop)
        while True:
            with _blamed_on(address):
                room = 2 * sum(client.nthreads().values()) + 2 - running.count()
            tasks = list(islice(waiting, max(room, 0)))
            with _blamed_on(address):
                running.update([client.submit(_done, shared, task, pure=False) for task in tasks])
                if running.is_empty():
                    return
                future = next(running)
                # What rests on a task that the scheduler could not read is merely cancelled.
                done = (shared if shared.status == "error" else future).result()
            if isinstance(done, Exception):
                raise done
            yield done


@contextmanager
def _client_of(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        cause = 'needs the extra cluster: pip install "ship-expert[cluster]"'
        raise InputError(f"--scheduler {cause}") from None
    with _logs_silenced(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        try:
            # In a thread, since a notebook's own event loop would forbid another.
            with ThreadPoolExecutor(1) as aside:
                aside.submit(asyncio.run, _greet(address)).result()
            client: Any = Client(address, timeout=_CONNECTING_S, set_as_default=False)
        except Exception as error:
            cause = f"no Dask scheduler answers there ({_first_line(error)})"
            raise InputError(f"--scheduler {address}: {cause}") from None
        with client:
            yield client


async def _greet(address: str) -> None:
    """A client's timeout leaves out the handshake, so a dashboard's port would hold it for ever."""
    from distributed import Security
    from distributed.comm import connect

    connecting = connect(address, _CONNECTING_S, **Security().get_connection_args("client"))
    await (await asyncio.wait_for(connecting, _CONNECTING_S)).close()


@contextmanager
def _logs_silenced() -> Iterator[None]:
    """Dask logs a traceback for each fault that it also raises."""
    loggers = map(logging.getLogger, ("distributed", "distributed.client"))
    levels = {logger: logger.level for logger in loggers}
    for logger in levels:
        logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


@contextmanager
def _blamed_on(address: str) -> Iterator[None]:
    """Whatever Dask raises is a fault of the cluster, since the work returns its own errors."""
    from distributed import KilledWorker

    try:
        yield
    except KilledWorker:
        cause = "each worker that took one piece of work died; their logs may say why"
    except (CancelledError, OSError):
        cause = "the scheduler was lost, or cancelled the work"
    except Exception as error:
        cause = f"{_first_line(error)}; {_SAME_VERSIONS}"
    else:
        return
    raise InputError(f"--scheduler {address}: {cause}")


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0].rstrip(".") or type(error).__name__


class _Task:
    """Dask would look for a graph of tasks inside a tuple, a list or a dataclass."""

    def __init__(self, place: int, item: Any, version: str) -> None:
        self.place, self.item, self.version = place, item, version


@cache
def _version() -> str:
    try:
        return metadata.version("ship-expert")
    except metadata.PackageNotFoundError:
        return "of no known version"


def _same(work: Any) -> Any:
    return work


def _done(work: Callable[[Any], Outcome], task: _Task) -> tuple[int, Outcome] | Exception:
    # Dask compares only its own packages, and another release would give other results unnoticed.
    if task.version != _version():
        raise RuntimeError(f"a worker has ship-expert {_version()}, and this is {task.version}")
    try:
        return task.place, work(task.item)
    except Exception as error:
        return error
