"""Keeps NumPy's BLAS to one thread while the network runs.

Its matrices are too small to gain from more, and BLAS threads spin while they wait: beside other
work, such as the workers of `n_process`, they make parsing many times slower.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from threading import Lock

from threadpoolctl import ThreadpoolController

# The limit is the whole process's, so the first caller sets it and the last one lifts it.
_lock, _limit = Lock(), ExitStack()
_callers = 0


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def one_blas_thread() -> Iterator[None]:
    global _callers
    with _lock:
        if not _callers:
            _limit.enter_context(_blas().limit(limits=1))
        _callers += 1
    try:
        yield
    finally:
        with _lock:
            _callers -= 1
            if not _callers:
                _limit.close()
