"""The word pairs of `icegrams` that have a capitalised word."""

from typing import NamedTuple

import numpy
from numpy import ndarray

from ..bigrams import Bigrams, in_columns

WORDS = 700_000
CONTEXT_WORDS = 20_000


class Pairs(NamedTuple):
    words: list[str]
    frequency: ndarray
    is_capitalised: ndarray
    # For each pair: the numbers of its words, and its count.
    first: ndarray
    second: ndarray
    counts: ndarray


def read_pairs() -> Pairs:
    bigrams = Bigrams()
    words = bigrams.words(WORDS)
    capitalised = numpy.array([word != word.lower() and word[0] != "[" for word in words])
    rows = {
        first: bigrams.after(first, WORDS, None if capitalised[first] else capitalised)
        for first in range(WORDS)
        if first < CONTEXT_WORDS or capitalised[first]
    }
    frequency = numpy.maximum(bigrams.frequencies(WORDS), 1)
    return Pairs(words, frequency, capitalised, *in_columns(rows))
