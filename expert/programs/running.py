"""Running another program: with no shell, within a time limit, and leaving nothing behind."""

import os
import shutil
import signal
import subprocess
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from knowledge.mechanics.powering.prediction import EvaluationError

_TAIL_BYTES = 1_000_000


def output_of(
    command: Sequence[str],
    folder: Path,
    limit_s: float,
    env: Mapping[str, str] | None = None,
    cwd: Path | None = None,
) -> str:
    """The end of its standard output. The folder is a temporary one, and takes its outputs."""
    name, out, err = Path(command[0]).name, folder / "program.out", folder / "program.err"
    try:
        with out.open("wb") as stdout, err.open("wb") as stderr:
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                env=env,
                cwd=cwd,
                start_new_session=True,
            )
    except OSError as error:
        raise EvaluationError(f"{name} cannot be started: {error.strerror}") from None
    try:
        with _stopped_with_us(process, folder):
            status = process.wait(limit_s)
    except subprocess.TimeoutExpired:
        raise EvaluationError(f"{name} was stopped at the time limit") from None
    finally:
        _kill(process)
        process.wait()
    if status:
        said = " ".join((_tail(err) or _tail(out)).split())[-300:]
        raise EvaluationError(f"{name} ended with status {status}" + f": {said}" * bool(said))
    return _tail(out)


@contextmanager
def _stopped_with_us(process: subprocess.Popen[bytes], folder: Path) -> Iterator[None]:
    """It has a session of its own, so a signal that ends this process would leave it running."""

    def end(number: int, frame: object) -> None:
        _kill(process)
        shutil.rmtree(folder, ignore_errors=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    may_catch = threading.current_thread() is threading.main_thread()
    known = (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name))
    caught = [n for n in known if may_catch and signal.getsignal(n) == signal.SIG_DFL]
    for number in caught:
        signal.signal(number, end)
    try:
        yield
    finally:
        for number in caught:
            signal.signal(number, signal.SIG_DFL)


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With all that it started."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL) if hasattr(os, "killpg") else process.kill()


def _tail(path: Path) -> str:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - _TAIL_BYTES, 0))
        return file.read().decode(errors="replace").strip()
