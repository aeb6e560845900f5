from array import array

from ..rules import Verdicts
from .decoder import Decoder
from .extractor import Extractor, Word
from .weights import Weights

class Learner(Decoder):
    def __init__(
        self,
        extractor: Extractor,
        weights: Weights,
        width: int,
        slack: int,
        merge_places: int,
        seed: int,
    ) -> None: ...
    def learn(
        self,
        words: list[Word],
        verdicts: Verdicts | None,
        right: array[int],
        margin: int,
        dropout: int = ...,
    ) -> int: ...
