from collections.abc import Sequence

from ..decoder import Decoder
from .extractor import Templates
from .weights import Weights

class Scorer(Decoder):
    def __init__(
        self,
        templates: Templates,
        weights: Weights,
        width: int,
        slack: int,
        merge_places: Sequence[int],
        temperature: float,
    ) -> None: ...
