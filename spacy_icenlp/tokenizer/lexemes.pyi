from collections.abc import Callable, Mapping
from typing import Any

def faster_getters(
    getters: Mapping[Any, Callable[[str], Any]],
) -> dict[Any, Callable[[str], Any]]: ...
