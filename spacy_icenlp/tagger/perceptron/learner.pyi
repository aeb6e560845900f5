from array import array
from collections.abc import Sequence

from ...lattice import Lattice
from .extractor import Templates
from .scorer import Scorer
from .weights import Weights

class Learner(Scorer):
    def __init__(
        self,
        templates: Templates,
        weights: Weights,
        width: int,
        slack: int,
        merge_places: Sequence[int],
        seed: int,
    ) -> None: ...
    def learn(
        self, lattice: Lattice, right: array[int], margin: int, dropout: int = ...
    ) -> int: ...
