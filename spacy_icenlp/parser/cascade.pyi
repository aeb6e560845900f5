from collections.abc import Iterable

from .automaton import Tables

class Cascade:
    def __init__(self, tables: Tables) -> None: ...
    def parse(
        self, words: list[tuple[int, bytes]], sentences: Iterable[list[int]]
    ) -> list[int]: ...
