"""The word pairs of `icegrams` that have a capitalised word."""

from typing import NamedTuple

import numpy
from icegrams import Ngrams
from numpy import ndarray

# Words are numbered roughly by falling frequency. Number 0 is the edge of a sentence.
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
    storage = Ngrams().ngrams
    words = [storage.id_to_word(number) for number in range(WORDS)]
    capitalised = numpy.array([word != word.lower() and word[0] != "[" for word in words])
    # The public `succ` sorts and spells out every pair, which takes several times as long.
    pointers, successors = storage._unigram_ptrs_ml, storage._bigram_pl
    assert pointers is not None
    assert successors is not None
    sums = successors.lookup
    rows = []
    for first in range(WORDS):
        if first >= CONTEXT_WORDS and not capitalised[first]:
            continue
        start, end = pointers.lookup_pair(first)
        seconds = numpy.fromiter(map(sums, range(start, end)), int, end - start)
        seconds -= sums(start - 1) if start else 0
        kept = seconds < WORDS
        if not capitalised[first]:
            kept[kept] = capitalised[seconds[kept]]
        rows += [
            (first, second, storage.lookup_frequency(2, storage._bigram_freqs, start + place))
            for place, second in zip(
                kept.nonzero()[0].tolist(), seconds[kept].tolist(), strict=True
            )
        ]
    frequency = numpy.array([storage.unigram_frequency(number) for number in range(WORDS)])
    firsts, seconds, counts = numpy.array(rows).T
    # icegrams counts a word or a pair once for each trigram that it is in.
    counts = numpy.where(firsts == 0, counts, counts / 2)
    return Pairs(words, numpy.maximum(frequency / 3, 1), capitalised, firsts, seconds, counts)
