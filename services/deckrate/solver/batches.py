"""Large array operations, a little at a time so that their intermediate values stay in the cache."""

from collections.abc import Iterator
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from deckrate.solver.surfaces import Indices

Real = TypeVar("Real", np.float32, np.float64)

_BYTES_AT_ONCE = 400_000


def batches(count: int, bytes_each: int) -> Iterator[slice]:
    step = max(_BYTES_AT_ONCE // max(bytes_each, 1), 1)
    return (slice(start, start + step) for start in range(0, count, step))


def weighted_rows(table: NDArray[Real], rows: Indices, weights: NDArray[Real]) -> NDArray[Real]:
    """Σ weight·table[row] over picks and parts.

    `table` is [row, part, term], `rows` [..., pick] and `weights` [..., pick, part]; the sum is [..., term].
    """
    _, parts, terms = table.shape
    shape, count = rows.shape[:-1], rows.shape[-1] * parts
    rows, weights = rows.reshape(-1, rows.shape[-1]), weights.reshape(-1, 1, count)
    total = np.empty((len(rows), 1, terms), dtype=table.dtype)
    for some in batches(len(rows), count * terms * table.itemsize):
        np.matmul(weights[some], table.take(rows[some], axis=0).reshape(-1, count, terms), out=total[some])
    return total.reshape(*shape, terms)
