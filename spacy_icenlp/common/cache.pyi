from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

WORD_FORMS: int

class Cache(dict[Key, Value]):
    def __init__(self, compute: Callable[[Key], Value], limit: int = ...) -> None: ...
    def keep(self, key: Key, value: Value) -> Value: ...
