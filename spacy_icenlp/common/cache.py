"""A cache of bounded size whose hits cost one dictionary look-up."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

WORD_FORMS = 30_000


class Cache(dict[Key, Value]):
    """`cache[key]` is `compute(key)`.

    When full it drops its newer half: the commonest keys are among those met first.
    """

    def __init__(self, compute: Callable[[Key], Value], limit: int = WORD_FORMS) -> None:
        super().__init__()
        self._compute = compute
        self._limit = limit

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._limit:
            # Another thread may be emptying it too.
            with suppress(KeyError):
                while len(self) > self._limit // 2:
                    self.popitem()
        # Of two threads that compute it at once, both get the first one's.
        return self.setdefault(key, self._compute(key))
