"""A Doc as the model reads it."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .candidates import MARGIN, Text
from .matches import Match
from .words import Word


class Reading(NamedTuple):
    text: Text
    # The entities that were there before the model, as places in the text.
    entities: list[Match]
    # The token of each word. An empty word has that of the word before it.
    tokens: list[int]

    def in_doc(self, match: Match) -> Match:
        return Match(self.tokens[match.start], self.tokens[match.end - 1] + 1, match.label)

    def in_text(self, matches: Iterable[Match]) -> list[Match]:
        return _in_text(matches, self.tokens)


def _in_text(matches: Iterable[Match], tokens: list[int]) -> list[Match]:
    placed = []
    for start, end, label in matches:
        first, after = bisect_left(tokens, start), bisect_left(tokens, end)
        if first < after:
            placed.append(Match(first, bisect_left(tokens, tokens[after - 1]) + 1, label))
    return placed


def lay_out(
    of_tokens: Sequence[Word],
    sentences: Iterable[list[int]],
    empty: Word,
    entities: Iterable[Match],
    clues: Iterable[Match],
) -> Reading:
    """`empty` is the word that stands between sentences."""
    margin = [empty] * MARGIN
    words, tokens, taken = [*margin], [-1] * MARGIN, bytearray(b"\1" * MARGIN)
    for indexes in sentences:
        words += [of_tokens[index] for index in indexes]
        words += margin
        tokens += indexes + indexes[-1:] * MARGIN
        taken += bytes(len(indexes)) + b"\1" * MARGIN
    placed = _in_text(entities, tokens)
    for start, end, _ in placed:
        taken[start:end] = b"\1" * (end - start)
    return Reading(Text(words, taken, _in_text(clues, tokens)), placed, tokens)
