"""The words and word pairs of `icegrams`."""

from bisect import bisect_left
from typing import NamedTuple

import numpy
from numpy import ndarray

# Words are numbered roughly by falling frequency. Number 0 is the edge of a sentence.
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
    from icegrams import Ngrams

    storage = Ngrams().ngrams
    # The public `succ` sorts and spells out every pair, which takes several times as long.
    pointers, successors = storage._unigram_ptrs_ml, storage._bigram_pl
    assert pointers is not None
    assert successors is not None
    sums, count_of, stored = successors.lookup, storage.lookup_frequency, storage._bigram_freqs
    seconds, counts = [], []
    for first in range(PAIRED_WORDS):
        start, end = pointers.lookup_pair(first)
        base = sums(start - 1) if start else 0
        places = range(start, bisect_left(range(end), base + PAIRED_WORDS, start, key=sums))
        seconds.append(numpy.array([sums(place) - base for place in places], "int32"))
        counts.append(numpy.array([count_of(2, stored, place) for place in places], "float32"))
    firsts = numpy.arange(PAIRED_WORDS, dtype="int32").repeat(list(map(len, seconds)))
    # icegrams counts a word or a pair once for each trigram that it is in.
    return Counts(
        [storage.id_to_word(number) for number in range(WORDS)],
        numpy.array([storage.unigram_frequency(number) for number in range(WORDS)]) / 3,
        firsts,
        numpy.concatenate(seconds),
        numpy.concatenate(counts) / numpy.where(firsts == 0, 1, 2).astype("float32"),
    )
