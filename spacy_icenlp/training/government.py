"""Counts the tables of the `LOOKUP` rules, by running those very rules over tagged text."""

from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy

from ..common.cache import Cache
from ..lattice import Lattice, Word
from ..morphy.profile import Profile
from ..tagger.rules import RuleTagger
from ..tagger.rules.conditions import Numbering
from ..tagger.rules.tables import NO_TABLES, SCORES_PER_NAT, Tables, tag_labels
from ..tagset import TAG_IDS
from .corpus import Text

MODERN_WEIGHT = 2
# A key is believed as much as the general pattern once it has been seen this often.
SMOOTHING = 3
LEAST_COUNT = 2
# A row is kept if it gains this much log-likelihood on the corpus.
LEAST_GAIN = 1.0

_OTHER_LABELS = 0
_UNKNOWN = _NO_TEXT = -1


class Observations(NamedTuple):
    """Parallel arrays, with an item for each look-up whose answer the corpus knows."""

    rules: numpy.ndarray
    keys: numpy.ndarray
    # The same for all look-ups by one rule, or by one rule of one word if that word is in the key.
    contexts: numpy.ndarray
    labels: numpy.ndarray
    weights: numpy.ndarray
    # The place of its text among those that were read together.
    texts: numpy.ndarray

    def where(self, is_kept: numpy.ndarray) -> "Observations":
        return Observations._make(column[is_kept] for column in self)


class Government:
    """Verb and preposition government, phrasal verbs, oblique subjects and idioms.

    The texts are read once, since each fold of training needs tables without some of them.
    """

    def __init__(self, texts: Iterable[Text], clues: Iterable[Observations] = ()) -> None:
        self._tagger = RuleTagger(NO_TABLES.to_bytes())
        weighted = ((text, MODERN_WEIGHT if text.modern else 1) for text in texts)
        # Each source has its own usual labels: untagged text shows some cases oftener than others.
        parts = [_observe(self._tagger, weighted)] + [
            part._replace(
                contexts=part.contexts ^ numpy.uint64(number << 32),
                texts=numpy.full_like(part.texts, _NO_TEXT),
            )
            for number, part in enumerate(clues, 1)
        ]
        self._seen = Observations._make(map(numpy.concatenate, zip(*parts, strict=True)))

    def tables(self, without: Sequence[int] = ()) -> bytes:
        """`without` has the places of the texts to leave out."""
        seen = self._seen.where(~numpy.isin(self._seen.texts, without))
        names = _label_names(self._tagger)
        rules = [self._tagger.rule_names[number] for number in self._tagger.lookups]
        return Tables(rules, list(names), *_score(seen, len(names))).to_bytes()


def count_government(texts: Iterable[Text], clues: Iterable[Observations] = ()) -> bytes:
    return Government(texts, clues).tables()


def observe_cases(text: Text, weight: int) -> Observations:
    """The look-ups of case alone: counting the others from guessed tags harmed old text."""
    tagger = RuleTagger(NO_TABLES.to_bytes())
    seen = _observe(tagger, [(text, weight)])
    of_case = [rule for rule, kind in tagger.lookups.items() if kind == ("case",)]
    return seen.where(numpy.isin(seen.rules, of_case))


def _label_names(tagger: RuleTagger) -> dict[str, int]:
    labels = (
        label for kind in dict.fromkeys(tagger.lookups.values()) for label in tag_labels(kind)
    )
    return {label: number for number, label in enumerate(dict.fromkeys(["", *labels]))}


def _observe(tagger: RuleTagger, weighted: Iterable[tuple[Text, int]]) -> Observations:
    def prepare(word: tuple[str, ...]) -> Word:
        form, tag, lemma = word
        return Word(Profile(form, (tag,), (1.0,), (lemma or form,), ("corpus",), (), 1))

    prepared = Cache(prepare, limit=500_000)
    # What is known of a word is the set of tags that it may have.
    truths: Numbering[tuple[str, ...]] = Numbering()
    lookups, lookup_truths, sizes, weights = array("Q"), array("q"), array("q"), array("q")
    for text, weight in weighted:
        before = len(lookup_truths)
        for sentence in text.sentences:
            start = len(lookups)
            tagger.matcher.run(Lattice(prepared[word[:3]] for word in sentence), lookups=lookups)
            known = [truths[word.tag, *word.alternatives] for word in sentence]
            lookup_truths.extend(map(known.__getitem__, lookups[start + 1 :: 4]))
        sizes.append(len(lookup_truths) - before)
        weights.append(weight)

    names = _label_names(tagger)
    answers = numpy.full((len(tagger.rule_names), len(truths)), _UNKNOWN)
    for rule, kind in tagger.lookups.items():
        label_of = [names[label] for label in tag_labels(kind)]
        possible = ({label_of[TAG_IDS[tag]] for tag in tags} for tags in truths)
        answers[rule] = [each.pop() if len(each) == 1 else _UNKNOWN for each in possible]
    rules, _, keys, own_keys = numpy.array(lookups, "uint64").reshape(-1, 4).T
    labels = answers[rules, numpy.array(lookup_truths, int)]
    contexts = own_keys * numpy.uint64(0x10001) + rules
    texts = numpy.arange(len(sizes)).repeat(numpy.array(sizes, int))
    seen = Observations(rules, keys, contexts, labels, numpy.array(weights, int)[texts], texts)
    return seen.where(labels != _UNKNOWN)


def _score(seen: Observations, label_count: int) -> tuple[numpy.ndarray, ...]:
    """The arrays of `Tables`: how each key shifts the labels from what is usual in its context."""
    context, _, context_sizes = _tally(seen.contexts, seen.weights)
    usual, _, usual_sizes = _tally(context * label_count + seen.labels, seen.weights)
    row, row_first, row_sizes = _tally(seen.keys, seen.weights)
    cell, first, counts = _tally(row * label_count + seen.labels, seen.weights)
    # How many times the label was seen, each time divided by its usual share.
    surprise = numpy.bincount(cell, seen.weights * context_sizes[context] / usual_sizes[usual])

    # From here on, an item is one label of one row.
    row, labels = row[first], seen.labels[first]
    shifts = numpy.log((surprise + SMOOTHING) / (row_sizes[row] + SMOOTHING))
    gains = numpy.bincount(row, counts * shifts)
    is_kept = (gains >= LEAST_GAIN) & (row_sizes >= LEAST_COUNT)
    row, labels, shifts = row[is_kept[row]], labels[is_kept[row]], shifts[is_kept[row]]

    starts = numpy.searchsorted(row, numpy.flatnonzero(is_kept))
    labels = numpy.insert(labels, starts, _OTHER_LABELS)
    shifts = numpy.insert(shifts, starts, numpy.log(SMOOTHING / (row_sizes[is_kept] + SMOOTHING)))
    return (
        seen.keys[row_first[is_kept]],
        numpy.append(starts + numpy.arange(len(starts)), len(labels)),
        labels,
        (shifts * SCORES_PER_NAT).round().clip(-127, 127),
    )


def _tally(values: numpy.ndarray, weights: numpy.ndarray) -> tuple[numpy.ndarray, ...]:
    """Groups equal values, in order: each value's group; each group's first place and weight."""
    _, first, groups = numpy.unique(values, return_index=True, return_inverse=True)
    return groups, first, numpy.bincount(groups, weights)
