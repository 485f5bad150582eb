"""What a clause writes in place of `max`, `min` and `if`, so that it also takes arrays.

One text then serves the check of a plate, its explanation, and all of an optimiser's candidates.
Given plain numbers, each function returns one of them as it is, so a figure keeps its working.
"""

from functools import reduce
from typing import Any, TypeVar

import numpy as np

Number = TypeVar("Number")


def any_array(*values: object) -> bool:
    return np.ndarray in map(type, values)


def greatest(*values: Number) -> Number:
    return _folded(values, max, np.maximum)  # type: ignore[no-any-return]


def least(*values: Number) -> Number:
    return _folded(values, min, np.minimum)  # type: ignore[no-any-return]


def where(condition: object, if_so: Number, otherwise: Number) -> Number:
    if type(condition) is np.ndarray:
        return np.where(condition, if_so, otherwise)  # type: ignore[no-any-return, call-overload]
    return if_so if condition else otherwise


def _folded(values: tuple[Any, ...], of_numbers: Any, of_two_arrays: Any) -> Any:
    return reduce(of_two_arrays, values) if any_array(*values) else of_numbers(values)
