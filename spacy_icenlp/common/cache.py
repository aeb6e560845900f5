"""A cache of bounded size whose hits cost one dictionary look-up."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

WORD_FORMS = 30_000


def make_room(cache: dict[Key, Value], limit: int = WORD_FORMS) -> None:
    """Drop the newer half of a full cache: the commonest keys are among those met first."""
    if len(cache) >= limit:
        while len(cache) > limit // 2:
            cache.popitem()


def look_up_all(
    cache: dict[Key, Value], keys: Sequence[Key], compute: Callable[[int], Value]
) -> list[Value]:
    """The value of each key. A missing one is computed from the key's position, and kept."""
    values: list[Any] = list(map(cache.get, keys))
    for index in [index for index, value in enumerate(values) if value is None]:
        value = cache.get(keys[index])
        if value is None:
            make_room(cache)
            value = cache[keys[index]] = compute(index)
        values[index] = value
    return values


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
