from collections.abc import Callable, Mapping
from typing import Any

def faster_getters(
    getters: Mapping[Any, Callable[[str], Any]],
) -> dict[Any, Callable[[str], Any]]: ...

class Listed:
    def __init__(
        self,
        words: frozenset[str],
        getter: Callable[[str], bool],
        other: Callable[[str, frozenset[str]], bool],
    ) -> None: ...
    def __call__(self, text: str) -> bool: ...
