"""TriTagger: a trigram hidden Markov model after TnT, over the analyser's candidates."""

from collections.abc import Mapping

import numpy

from ..lattice import Lattice
from ..tagset import TAGS
from .trigrams import Scorer, Transitions

BOUNDARY = ""

_NUMBERS = {tag: number for number, tag in enumerate((BOUNDARY, *TAGS))}


class TrigramModel:
    """`counts` has three tags, joined by spaces, for a key; sentences are padded with BOUNDARY."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        names = " ".join(counts).split(" ") if counts else []
        trigrams = numpy.fromiter(map(_NUMBERS.__getitem__, names), "int64").reshape(-1, 3)
        times = numpy.fromiter(counts.values(), float)
        first, second, third = trigrams.T
        bigrams, pairs = numpy.zeros((2, len(_NUMBERS), len(_NUMBERS)))
        numpy.add.at(bigrams, (second, third), times)
        numpy.add.at(pairs, (first, second), times)
        unigrams, total = bigrams.sum(0), times.sum()

        # Deleted interpolation: each trigram votes for the order that predicts it best once it is
        # itself left out. A tie goes to the higher order.
        shares = [
            (times - 1) / numpy.maximum(pairs[first, second] - 1, 1),
            (bigrams[second, third] - 1) / numpy.maximum(unigrams[second] - 1, 1),
            (unigrams[third] - 1) / max(total - 1, 1),
        ]
        votes = numpy.bincount(numpy.argmax(shares, 0), times, 3) + 1
        by_three, by_two, by_one = votes / votes.sum()

        priors = (unigrams + 1) / (total + 1)
        after_one = by_one * priors + by_two * bigrams / numpy.maximum(unigrams, 1)[:, None]
        after_two = by_three * times / pairs[first, second]
        self._transitions = Transitions(priors, after_one, trigrams, after_two)

    def score(self, lattice: Lattice) -> None:
        Scorer(self._transitions).decode(lattice)
        lattice.choose_likeliest()
