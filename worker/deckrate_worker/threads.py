"""One BLAS thread to a process, since there is a process to a core already."""

import os

from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]


def use_one_thread() -> None:
    """The variables reach child processes, and a BLAS that is not loaded yet."""
    os.environ.update(OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", OMP_NUM_THREADS="1")
    threadpool_limits(1)
