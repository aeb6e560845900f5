from numpy import ndarray

from .candidates import Candidates

def best_labels(
    candidates: Candidates, of_words: ndarray, of_spans: ndarray
) -> tuple[list[int], list[int]]: ...
