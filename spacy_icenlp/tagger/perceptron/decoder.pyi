from typing import Any

from ..rules import Verdicts
from .extractor import Extractor, Word
from .weights import Weights

class Decoder:
    def __init__(
        self,
        extractor: Extractor,
        weights: Weights,
        width: int,
        slack: int,
        merge_places: int,
    ) -> None: ...
    def decode(
        self,
        words: list[Word],
        verdicts: Verdicts | None,
        temperature: float,
        every_tag: bool = ...,
    ) -> tuple[list[int], list[Any]]: ...
