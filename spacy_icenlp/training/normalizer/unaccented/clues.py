"""Learns how neighbours and capitals choose among the words of one outline."""

from collections.abc import Iterator, Mapping, Sequence

import numpy
from numpy import ndarray

from ....common.table import TextTable
from ....normalizer.unaccented.tables import (
    AFTER,
    BEFORE,
    CAPITALS,
    PRIOR,
    TITLE,
    as_neighbour,
    capitals_of,
    write_costs,
)
from .backoff import Level, fit
from .counts import Counts

SMOOTHING = 3.0
LEAST_GAIN = 3.0
LEAST_GAIN_OF_CAPITALS = 2.0
# An ending stands in for rare neighbours, so no common one may outweigh the others.
MOST_FOR_ENDING = 30.0

# icegrams has these in place of numbers.
_EXAMPLES = {"[ORDINAL]": "1.", "[DATEABS]": "1."} | dict.fromkeys(
    ("[NUMBER]", "[YEAR]", "[PERCENT]", "[TIME]", "[AMOUNT]", "[NUMWLETTER]"), "1"
)


def learn_clues(counts: Counts, rivals: Mapping[str, Sequence[str]]) -> TextTable:
    """`rivals` has the words of each outline that has several."""
    return TextTable.from_items(sorted(dict(_Learner(counts, rivals).rows()).items()))


class _Learner:
    def __init__(self, counts: Counts, rivals: Mapping[str, Sequence[str]]) -> None:
        self._counts = counts
        self._outlines = [(key, len(words)) for key, words in rivals.items()]
        places = {
            word: (number, column)
            for number, words in enumerate(rivals.values())
            for column, word in enumerate(words)
        }
        # For each word of the counts: the number of its outline, and its place among the rivals.
        found = [places.get(word.lower(), (-1, 0)) for word in counts.words]
        self._groups, self._columns = numpy.array(found).T

    def rows(self) -> Iterator[tuple[str, str]]:
        counts = self._counts
        tokens = (_EXAMPLES.get(word, word) for word in counts.words)
        neighbours, endings = zip(*map(as_neighbour, tokens), strict=True)
        for side, own, other in (
            (BEFORE, counts.second, counts.first),
            (AFTER, counts.first, counts.second),
        ):
            is_rival = self._groups[own] >= 0
            own, other, together = own[is_rival], other[is_rival], counts.together[is_rival]
            kinds = [(endings, numpy.minimum(together, MOST_FOR_ENDING)), (neighbours, together)]
            yield from self._fit(side, own, other, together, kinds, LEAST_GAIN)
        yield from self._by_capitals()

    def _by_capitals(self) -> Iterator[tuple[str, str]]:
        counts = self._counts
        own = numpy.flatnonzero(self._groups >= 0)
        capitals = [capitals_of(counts.words[number]) for number in own.tolist()]
        is_first = counts.first == 0
        first = numpy.bincount(
            counts.second[is_first], counts.together[is_first], len(counts.words)
        )
        frequency = counts.frequency[own]
        inside = frequency - first[own] * (numpy.array(capitals) == TITLE)
        kinds = [(capitals, numpy.maximum(inside, 0))]
        other = numpy.arange(len(own))
        yield from self._fit(CAPITALS, own, other, frequency, kinds, LEAST_GAIN_OF_CAPITALS)

    def _fit(
        self,
        mark: str,
        own: ndarray,
        other: ndarray,
        weights: ndarray,
        kinds: Sequence[tuple[Sequence[str], ndarray]],
        least_gain: float,
    ) -> Iterator[tuple[str, str]]:
        """Each of `kinds` has the clue for each number in `other`, and each pair's weight."""
        groups = self._groups[own]
        levels = [Level(groups, weights)]
        for clues, counted in kinds:
            numbers = {clue: number for number, clue in enumerate(clues)}
            numbered = numpy.array([numbers[clue] for clue in clues])
            levels.append(Level(groups * len(clues) + numbered[other], counted))
        fitted = fit(levels, self._columns[own], SMOOTHING, least_gain)
        for level, (examples, all_costs) in enumerate(fitted):
            for group, number, costs in zip(
                groups[examples].tolist(), other[examples].tolist(), all_costs.tolist(), strict=True
            ):
                key, size = self._outlines[group]
                clue = mark + kinds[level - 1][0][number] if level else PRIOR
                yield key + clue, write_costs(costs[:size])
