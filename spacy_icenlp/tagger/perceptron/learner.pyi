from array import array

from ..rules import Verdicts
from .decoder import Decoder
from .extractor import Extractor, Form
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
        forms: list[Form],
        verdicts: Verdicts | None,
        right: array[int],
        margin: int,
        dropout: int = ...,
    ) -> int: ...
