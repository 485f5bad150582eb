"""Arrays as text that JSON can hold, with their type, shape, order and every bit."""

import base64
import io
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


def packed(array: ArrayLike) -> str:
    np.save(file := io.BytesIO(), array, allow_pickle=False)
    return base64.b64encode(file.getvalue()).decode()


def unpacked(text: str) -> NDArray[Any]:
    return np.asarray(np.load(io.BytesIO(base64.b64decode(text)), allow_pickle=False))
