from array import array

from .program import Program
from .tables import BoundTables

def text_hash(text: str) -> int: ...

class Word: ...

class Matcher:
    def __init__(self, program: Program, government: BoundTables) -> None: ...
    def set_strength(self, rule: int, strength: float) -> None: ...
    def prepare(
        self,
        text: str,
        tags: tuple[str, ...],
        shares: tuple[float, ...],
        lemmas: tuple[str, ...],
        is_seen: bool,
    ) -> Word: ...
    def run(
        self,
        words: list[Word],
        trace: list[tuple[int, int, dict[int, float]]] | None = None,
        lookups: array[int] | None = None,
        alone: int = 0,
    ) -> tuple[array[int], array[int], array[int], array[float]]: ...
