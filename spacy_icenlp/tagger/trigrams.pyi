from numpy import ndarray

from .decoder import Decoder

class Transitions:
    def __init__(
        self, priors: ndarray, after_one: ndarray, trigrams: ndarray, after_two: ndarray
    ) -> None: ...

class Scorer(Decoder):
    def __init__(self, model: Transitions) -> None: ...
