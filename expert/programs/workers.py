"""Doing like pieces of work in other processes on this machine.

Items are taken only as workers come free, so a long run of them need not fit in memory.
"""

import os
import signal
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from functools import cache
from typing import Any

from facts.errors import InputError
from knowledge.language.outside import Item, Outcome

_CAN_BLOCK_SIGNALS = hasattr(signal, "pthread_sigmask")
_WATCHING_EVERY_S = 0.5


def in_processes(
    jobs: int, work: Callable[[Item], Outcome], items: Iterable[Item]
) -> Iterator[tuple[int, Outcome]]:
    from joblib import Parallel, delayed

    pool = Parallel(
        jobs,
        backend="loky",
        return_as="generator_unordered",
        batch_size=1,
        max_nbytes=None,
        initializer=_start_worker,
        initargs=(os.getpid(),),
    )
    # joblib stops its workers with SIGKILL, so they cannot clear up after themselves.
    folder = tempfile.TemporaryDirectory(prefix="ship-expert-", ignore_cleanup_errors=True)
    with folder as scratch, _quiet_when_stopped():
        tasks = (delayed(_numbered)(work, scratch, *each) for each in enumerate(items))
        outcomes = None
        try:
            with _ctrl_c_held():
                outcomes = pool(tasks)
            yield from outcomes
        except BrokenExecutor as error:
            cause = "a worker process was killed or crashed; if memory ran out, use fewer jobs"
            raise InputError(f"--jobs {jobs}: {cause}") from error
        finally:
            if outcomes is not None:
                outcomes.close()


@contextmanager
def _quiet_when_stopped() -> Iterator[None]:
    """joblib warns of cancelled work, and its thread may trip over work that was just submitted."""

    def report(failure: threading.ExceptHookArgs) -> None:
        name = failure.thread and failure.thread.name
        if (name, failure.exc_type) != ("ExecutorManagerThread", KeyError):
            usual(failure)

    usual, threading.excepthook = threading.excepthook, report
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="joblib")
            yield
    finally:
        threading.excepthook = usual


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """Until the block ends. A worker that it met while starting would print a traceback."""
    if not _CAN_BLOCK_SIGNALS or threading.current_thread() is not threading.main_thread():
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # Starting it unblocks the signal, so that comes first.
    # Workers inherit the mask. The handler is for a signal that another thread of ours takes.
    pressed = []
    handler = signal.signal(signal.SIGINT, lambda number, frame: pressed.append(number))
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        signal.signal(signal.SIGINT, handler)
        if pressed:
            signal.raise_signal(signal.SIGINT)


def _start_worker(parent: int) -> None:
    """Ctrl-C is left to the main process, which stops the workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if _CAN_BLOCK_SIGNALS:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    # Under a launcher, as on Windows, the main process is not the parent.
    if os.getppid() == parent:
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    """A worker whose parent was killed would run its program for hours, to no purpose."""
    while os.getppid() == parent:
        time.sleep(_WATCHING_EVERY_S)
    os.kill(os.getpid(), signal.SIGTERM)


def _numbered(
    work: Callable[[Item], Outcome], scratch: str, place: int, item: Item
) -> tuple[int, Outcome]:
    usual, tempfile.tempdir = tempfile.tempdir, scratch
    try:
        return place, work(item)
    finally:
        tempfile.tempdir = usual


def on_one_thread(work: Callable[[Item], Outcome], item: Item) -> Outcome:
    """The last bits of a sum depend on how many threads share it, and workers are given fewer."""
    with _thread_pools().limit(limits=1):
        return work(item)


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  Its pool must be loaded to be found.
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
