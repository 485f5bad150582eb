"""NumPy and SciPy each bring a pool of threads. Over small matrices the two wait on each other,
and are several times slower than one thread."""

from contextlib import AbstractContextManager, nullcontext
from functools import cache

import scipy.linalg  # noqa: F401  Its pool must be loaded to be found.
from threadpoolctl import ThreadpoolController

_WORTH_THREADS = 2000


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()


def threads_for(unknowns: int) -> AbstractContextManager[object]:
    return nullcontext() if unknowns > _WORTH_THREADS else _controller().limit(limits=1)
