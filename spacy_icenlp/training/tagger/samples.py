"""Sentences as the perceptron meets them: analysed as if their own text had never been seen."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, repeat
from typing import NamedTuple

from ...common.spelling import repair_unicode
from ...lattice import Lattice
from ...lattice import Word as AnalysedWord
from ...morphy.analyzer import Analyzer
from ...morphy.lexicon import Usage
from ...tagger.rules import RuleTagger
from ...tagset import feature_mask
from ..corpus import Text, Word
from ..government import Government
from ..lexicon import Counts, build_lexicon, count_words
from ..readers.convert import is_saga


class Sample(NamedTuple):
    # With the rules' verdicts.
    lattice: Lattice
    # For each word, the candidates that count as right, as a bit set.
    right: "array[int]"
    modern: bool
    # Made by program from a corpus sentence.
    is_variant: bool = False
    is_saga: bool = False


class Fold(NamedTuple):
    """Texts, with an analyser and tables that were counted without them."""

    texts: Sequence[Text]
    analyzer: Analyzer
    government: bytes


def hold_out(
    texts: Sequence[Text],
    counts: Counts,
    usage: Usage,
    folds: int,
    government: Government,
) -> Iterator[Fold]:
    """Each fold by the other folds' counts: else no word would be unknown."""
    for fold in range(min(folds, len(texts))):
        own = texts[fold::folds]
        analyzer = Analyzer(build_lexicon(counts - count_words(own), usage))
        yield Fold(own, analyzer, government.tables(range(fold, len(texts), folds)))


def word_maker(analyzer: Analyzer) -> Callable[[str], AnalysedWord]:
    """Gives the analysed word for a corpus's form, the same object each time."""
    return cache(lambda form: AnalysedWord(analyzer.profile(repair_unicode(form).strip() or "-")))


def make_samples(
    texts: Iterable[Text], analyzer: Analyzer, rules: RuleTagger, variants: Iterable[Text] = ()
) -> Iterator[Sample]:
    analysed = word_maker(analyzer)
    right = cache(lambda word: _right_candidates(word, analysed(word.form).profile.tags))
    for text, is_variant in chain(zip(texts, repeat(False)), zip(variants, repeat(True))):
        for words in filter(None, text.sentences):
            lattice = Lattice(analysed(word.form) for word in words)
            rules.score(lattice)
            labels = array("Q", map(right, words))
            yield Sample(lattice, labels, text.modern, is_variant, is_saga(text))


def _right_candidates(word: Word, tags: Sequence[str]) -> int:
    """Those that fit the label; failing that, those nearest to it."""
    labels = {word.tag, *word.alternatives}
    if labels.isdisjoint(tags):
        mask = feature_mask(word.tag)
        distances = {tag: (feature_mask(tag) ^ mask).bit_count() for tag in tags}
        least = min(distances.values())
        labels = {tag for tag, distance in distances.items() if distance == least}
    return sum(1 << index for index, tag in enumerate(tags) if tag in labels)
