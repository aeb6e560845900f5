"""A cache of bounded size whose hits cost one dictionary look-up."""

from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

WORD_FORMS = 50_000


class Cache(dict[Key, Value]):
    """`cache[key]` is `compute(key)`. Starts afresh when full: common keys are soon back."""

    def __init__(self, compute: Callable[[Key], Value], limit: int = WORD_FORMS) -> None:
        super().__init__()
        self._compute = compute
        self._limit = limit

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value
