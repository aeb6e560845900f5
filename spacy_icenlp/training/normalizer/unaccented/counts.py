"""The words and word pairs of `icegrams`."""

from typing import NamedTuple

from numpy import ndarray

from ...bigrams import Bigrams, in_columns

WORDS = 900_000
PAIRED_WORDS = 250_000


class Counts(NamedTuple):
    words: list[str]
    frequency: ndarray
    # For each pair: the numbers of its words, and its count.
    first: ndarray
    second: ndarray
    together: ndarray


def read_counts() -> Counts:
    bigrams = Bigrams()
    firsts, seconds, counts = in_columns(
        {first: bigrams.after(first, PAIRED_WORDS) for first in range(PAIRED_WORDS)}
    )
    pairs = firsts.astype("int32"), seconds.astype("int32"), counts.astype("float32")
    return Counts(bigrams.words(WORDS), bigrams.frequencies(WORDS), *pairs)
