from collections.abc import Sequence

from numpy import ndarray

from .candidates import Candidates

def best_labels(
    candidates: Candidates, of_words: ndarray, of_spans: ndarray
) -> tuple[list[int], list[int]]: ...
def best_spans(spans: Sequence[tuple[int, int]], scores: Sequence[float]) -> list[int]: ...
