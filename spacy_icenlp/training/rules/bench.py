"""Tagged sentences made ready for the rules, to be run again and again under other values."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from ...lattice import Lattice
from ...tagger.rules import RuleTagger
from ...tagset.convert import mark_tag
from .. import corpus
from ..report import percent
from ..tagger.samples import Fold, word_maker

# Foreign and unanalysed words, which no measure of the tags counts.
_UNSCORED = ("e", "x")


class Sentence(NamedTuple):
    tagger: RuleTagger
    lattice: Lattice
    # For each word: a byte for each of its candidates, 1 if that one is right.
    right: list[bytes]
    # The words that count towards accuracy, with those whose right tag is no candidate.
    scored: int
    modern: bool

    def run(self) -> Lattice:
        self.tagger.score(self.lattice)
        return self.lattice


class Bench:
    """Each fold has its own tables and so its own tagger, but all have the same rules."""

    def __init__(self, folds: Iterable[Fold], with_tables: Callable[[bytes], RuleTagger]) -> None:
        self._taggers: list[RuleTagger] = []
        self.sentences: list[Sentence] = []
        for fold in folds:
            self._taggers.append(with_tables(fold.government))
            self.sentences += _sentences(fold, self._taggers[-1])

    def set_value(self, rule: int, value: float) -> None:
        for tagger in self._taggers:
            tagger.matcher.set_strength(rule, value)


def accuracy(sentences: Sequence[Sentence]) -> float:
    """The per cent of tags that the rules get right."""
    right = sum(
        marks[best]
        for sentence in sentences
        for marks, best in zip(sentence.right, sentence.run().best, strict=True)
    )
    return percent(right, sum(sentence.scored for sentence in sentences))


def _sentences(fold: Fold, tagger: RuleTagger) -> list[Sentence]:
    analysed = word_maker(fold.analyzer)
    right = cache(lambda word: _right(word, analysed(word.form).profile.tags))
    return [
        Sentence(
            tagger,
            Lattice(analysed(word.form) for word in words),
            list(map(right, words)),
            sum(word.tag not in _UNSCORED for word in words),
            text.modern,
        )
        for text in fold.texts
        for words in text.sentences
    ]


def _right(word: corpus.Word, tags: Sequence[str]) -> bytes:
    if word.tag in _UNSCORED:
        return bytes(len(tags))
    labels = tags if mark_tag(word.form) else (word.tag, *word.alternatives)
    return bytes(tag in labels for tag in tags)
