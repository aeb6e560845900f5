from collections.abc import Iterable

from .search import Lattice

class Rewrite:
    def __init__(
        self,
        old: str,
        new: str,
        left: Iterable[tuple[str, bool]],
        right: Iterable[tuple[str, bool]],
    ) -> None: ...
    def fits(self, word: str, start: int) -> bool: ...

class Editor:
    def __init__(
        self,
        table: dict[str, bytes],
        own: dict[str, bytes],
        rewrites: Iterable[Rewrite],
        pattern_cost: float,
    ) -> None: ...
    def lattices(self, word: str) -> tuple[Lattice, Lattice]: ...
