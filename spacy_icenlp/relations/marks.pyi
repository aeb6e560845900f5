from collections.abc import Iterable

from spacy.tokens import Doc, Span

class Marks:
    values: list[int]
    def __init__(self, doc: Doc) -> None: ...
    def read_heads(
        self, links: Iterable[Span], labels: dict[int, int], distances: dict[int, int]
    ) -> None: ...
    def add(
        self,
        spans: Iterable[Span],
        bits: dict[int, int],
        chunk_bits: dict[int, int],
        opens: int,
        is_head: int,
    ) -> None: ...
