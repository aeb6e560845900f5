"""A Doc as the model reads it."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from spacy.attrs import LEMMA, NORM, ORTH, TAG
from spacy.tokens import Doc

from ..common.hashcache import HashCache
from ..common.words import sentence_indexes
from ..tagset import read_tag
from .candidates import MARGIN, Text
from .knowledge import Knowledge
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


class Reader:
    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._words: HashCache[Word] = HashCache()
        self._margin = [Word("", "", "", knowledge)] * MARGIN

    def read(
        self, doc: Doc, forms: Sequence[str], entities: Iterable[Match], clues: Iterable[Match]
    ) -> Reading:
        hashes, strings = doc.to_array([ORTH, NORM, TAG, LEMMA]), doc.vocab.strings

        def new_word(index: int) -> Word:
            text, _, tag, lemma = hashes[index].tolist()
            word = Word(forms[index], read_tag(strings[tag]) or "", strings[lemma], self._knowledge)
            word.is_respelled = strings[word.form] != text
            return word

        of_tokens = self._words.by_hashes(hashes, new_word)
        words, tokens, taken = [*self._margin], [-1] * MARGIN, bytearray(b"\1" * MARGIN)
        for indexes in sentence_indexes(doc, forms):
            words += map(of_tokens.__getitem__, indexes)
            words += self._margin
            tokens += indexes + indexes[-1:] * MARGIN
            taken += bytes(len(indexes)) + b"\1" * MARGIN
        placed = _in_text(entities, tokens)
        for start, end, _ in placed:
            taken[start:end] = b"\1" * (end - start)
        return Reading(Text(words, taken, _in_text(clues, tokens)), placed, tokens)
