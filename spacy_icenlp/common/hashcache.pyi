from collections.abc import Callable
from typing import Generic, TypeVar

from numpy import ndarray

Value = TypeVar("Value")

class HashCache(Generic[Value]):
    def __init__(self, limit: int = ...) -> None: ...
    def __len__(self) -> int: ...
    def by_hashes(self, rows: ndarray, compute: Callable[[int], Value]) -> list[Value]: ...
