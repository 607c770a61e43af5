"""Array types, and index arithmetic that several modules share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

# glibc hands freed blocks back to the system until it has seen a large one freed. Without this
# untouched allocation, page faults on work arrays take a third of the engine's time.
np.empty(30 * 2**20, np.uint8)


def expand(lengths: Ints) -> tuple[Ints, Ints]:
    """For groups of the given lengths, each element's group and its position within it."""
    group = np.repeat(np.arange(lengths.size), lengths)
    return group, np.arange(group.size) - (np.cumsum(lengths) - lengths)[group]


def is_rising(values: Floats | Ints) -> bool:
    return bool((values[1:] >= values[:-1]).all())


def shaped(values: Floats, shape: tuple[int, ...]) -> Any:
    """Results in the shape of the input: a plain float where that was a single number."""
    return values.reshape(shape) if shape else values.item()


def powers(base: Floats, count: int) -> Floats:
    """Rows base⁰, base¹, …, filled by doubling: several times faster than `cumprod`."""
    result = np.empty((count, base.size))
    result[0], done = 1.0, 1
    while done < count:
        more = min(done, count - done)
        np.multiply(result[:more], result[done - 1] * base, out=result[done : done + more])
        done += more
    return result
