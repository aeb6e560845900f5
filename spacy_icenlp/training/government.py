"""Counts the tables of the `LOOKUP` rules, by running those very rules over tagged text."""

from array import array
from collections.abc import Iterable
from typing import NamedTuple

import numpy

from ..common.cache import Cache
from ..tagger.rules import RuleTagger, Word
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
_UNKNOWN = -1


class _Observations(NamedTuple):
    """Parallel arrays, with an item for each look-up whose answer the corpus knows."""

    keys: numpy.ndarray
    # The same for all look-ups by one rule, or by one rule of one word if that word is in the key.
    contexts: numpy.ndarray
    labels: numpy.ndarray
    weights: numpy.ndarray


def count_government(texts: Iterable[Text]) -> bytes:
    """Verb and preposition government, phrasal verbs, oblique subjects and idioms."""
    tagger = RuleTagger(NO_TABLES.to_bytes())
    names: Numbering[str] = Numbering({"": _OTHER_LABELS})
    rows = _score(_observe(tagger, texts, names), len(names))
    rules = [tagger.rule_names[number] for number in tagger.lookups]
    return Tables(rules, list(names), *rows).to_bytes()


def _observe(tagger: RuleTagger, texts: Iterable[Text], names: Numbering[str]) -> _Observations:
    def prepare(word: tuple[str, ...]) -> Word:
        form, tag, lemma = word
        return tagger.matcher.prepare(form, (tag,), (1.0,), (lemma or form,), True)

    prepared = Cache(prepare, limit=500_000)
    # What is known of a word is the set of tags that it may have.
    truths: Numbering[tuple[str, ...]] = Numbering()
    lookups, lookup_truths, weights = array("Q"), array("q"), array("q")
    for text in texts:
        before = len(lookup_truths)
        for sentence in text.sentences:
            start = len(lookups)
            tagger.matcher.run([prepared[word[:3]] for word in sentence], lookups=lookups)
            known = [truths[word.tag, *word.alternatives] for word in sentence]
            lookup_truths.extend(map(known.__getitem__, lookups[start + 1 :: 4]))
        weights.extend([MODERN_WEIGHT if text.modern else 1] * (len(lookup_truths) - before))

    answers = numpy.full((len(tagger.rule_names), len(truths)), _UNKNOWN)
    for rule, kind in tagger.lookups.items():
        label_of = [names[label] for label in tag_labels(kind)]
        possible = ({label_of[TAG_IDS[tag]] for tag in tags} for tags in truths)
        answers[rule] = [each.pop() if len(each) == 1 else _UNKNOWN for each in possible]
    rules, _, keys, own_keys = numpy.array(lookups, "uint64").reshape(-1, 4).T
    labels = answers[rules, numpy.array(lookup_truths, int)]
    columns = keys, own_keys * numpy.uint64(0x10001) + rules, labels, numpy.array(weights, int)
    return _Observations._make(column[labels != _UNKNOWN] for column in columns)


def _score(seen: _Observations, label_count: int) -> tuple[numpy.ndarray, ...]:
    """The arrays of `Tables`: how each key shifts the labels from what is usual in its context."""
    context, _, context_sizes = _tally(seen.contexts, seen.weights)
    usual, _, usual_sizes = _tally(context * label_count + seen.labels, seen.weights)
    row, row_first, row_sizes = _tally(seen.keys, seen.weights)
    _, first, counts = _tally(row * label_count + seen.labels, seen.weights)

    # From here on, an item is one label of one row.
    row, labels = row[first], seen.labels[first]
    usual_shares = usual_sizes[usual[first]] / context_sizes[context[first]]
    shifts = numpy.log((counts / usual_shares + SMOOTHING) / (row_sizes[row] + SMOOTHING))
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
