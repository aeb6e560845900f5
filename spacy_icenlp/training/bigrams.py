"""The words and word pairs of `icegrams`, by number.

Words are numbered roughly by falling frequency, and number 0 is the edge of a sentence. This reads
the package's storage, since its public `succ` sorts and spells out every pair, which takes several
times as long.
"""

from bisect import bisect_left

import numpy
from numpy import ndarray


class Bigrams:
    """`icegrams` counts a word or a pair once for each trigram that it is in, which this undoes."""

    def __init__(self) -> None:
        from icegrams import Ngrams

        self._storage = Ngrams().ngrams

    def words(self, limit: int) -> list[str]:
        return [self._storage.id_to_word(number) for number in range(limit)]

    def frequencies(self, limit: int) -> ndarray:
        return numpy.array([self._storage.unigram_frequency(n) for n in range(limit)]) / 3

    def after(self, first: int, limit: int, wanted: ndarray | None = None) -> tuple[ndarray, ...]:
        """The words below `limit` that follow `first`, and how often. `wanted` may mark which."""
        storage = self._storage
        sums = storage._bigram_pl.lookup
        start, end = storage._unigram_ptrs_ml.lookup_pair(first)
        base = sums(start - 1) if start else 0
        places = range(start, bisect_left(range(end), base + limit, start, key=sums))
        seconds = numpy.fromiter(map(sums, places), int, len(places)) - base
        kept = numpy.arange(len(places)) if wanted is None else wanted[seconds].nonzero()[0]
        count_of, stored = storage.lookup_frequency, storage._bigram_freqs
        counts = numpy.array([count_of(2, stored, start + place) for place in kept.tolist()])
        return seconds[kept], counts / (2 if first else 1)


def in_columns(rows: dict[int, tuple[ndarray, ...]]) -> tuple[ndarray, ndarray, ndarray]:
    """The first words, second words and counts, given what `after` found for each first word."""
    seconds, counts = zip(*rows.values(), strict=True)
    firsts = numpy.array(list(rows)).repeat(list(map(len, seconds)))
    return firsts, numpy.concatenate(seconds), numpy.concatenate(counts)
