"""A cache of bounded size whose hits cost one dictionary look-up."""

from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

WORD_FORMS = 30_000


def make_room(cache: dict[Key, Value], limit: int = WORD_FORMS) -> None:
    """Drop the newer half of a full cache: the commonest keys are among those met first."""
    if len(cache) >= limit:
        while len(cache) > limit // 2:
            cache.popitem()


class Cache(dict[Key, Value]):
    """`cache[key]` is `compute(key)`."""

    def __init__(self, compute: Callable[[Key], Value], limit: int = WORD_FORMS) -> None:
        super().__init__()
        self._compute = compute
        self._limit = limit

    def __missing__(self, key: Key) -> Value:
        make_room(self, self._limit)
        value = self[key] = self._compute(key)
        return value
