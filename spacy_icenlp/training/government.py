"""Counts the tables of the `LOOKUP` rules, by running those very rules over tagged text."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from math import log

import numpy

from ..tagger.rules import RuleTagger, Word
from ..tagger.rules.conditions import Numbering
from ..tagger.rules.tables import NO_TABLES, SCORES_PER_NAT, Tables, tag_labels
from ..tagset import TAGS
from .corpus import Text

MODERN_WEIGHT = 2
# A key is believed as much as the general pattern once it has been seen this often.
SMOOTHING = 3
LEAST_COUNT = 2
# A row is kept if it would have gained this much log-likelihood on the corpus.
LEAST_GAIN = 0.5

# A rule, the key of the looked-up word itself (or 0), the whole key, and the label found.
Observation = tuple[int, int, int, str]


def count_government(texts: Iterable[Text]) -> bytes:
    """Verb and preposition government, phrasal verbs, oblique subjects and idioms."""
    tagger = RuleTagger(NO_TABLES.to_bytes())
    rows = _score(_observe(tagger, texts))
    names: Numbering[str] = Numbering({"": 0})
    keys = sorted(rows)
    cells = [(names[label], score) for key in keys for label, score in sorted(rows[key].items())]
    labels, scores = numpy.array(cells, int).reshape(-1, 2).T
    return Tables(
        [tagger.rule_names[number] for number in tagger.lookups],
        list(names),
        numpy.array(keys, "uint64"),
        numpy.cumsum([0, *(len(rows[key]) for key in keys)]),
        labels,
        scores,
    ).to_bytes()


def _observe(tagger: RuleTagger, texts: Iterable[Text]) -> Counter[Observation]:
    @cache
    def prepare(form: str, tag: str, lemma: str) -> Word:
        return tagger.matcher.prepare(form, (tag,), (1.0,), (lemma or form,), True)

    labels = {
        rule: dict(zip(TAGS, tag_labels(kind), strict=True))
        for rule, kind in tagger.lookups.items()
    }
    counts: Counter[Observation] = Counter()
    for text in texts:
        seen = []
        for sentence in text.sentences:
            lookups = array("Q")
            tagger.matcher.run([prepare(*word[:3]) for word in sentence], lookups=lookups)
            for rule, position, key, own_key in zip(*[iter(lookups)] * 4, strict=True):
                word, label_of = sentence[position], labels[rule]
                label = label_of[word.tag]
                if not word.alternatives or all(
                    label_of[tag] == label for tag in word.alternatives
                ):
                    seen.append((rule, own_key, key, label))
        counts.update(seen * (MODERN_WEIGHT if text.modern else 1))
    return counts


def _score(counts: Counter[Observation]) -> dict[int, dict[str, int]]:
    """For each key, how it shifts the labels from what is usual for the rule and the word itself."""
    usual: defaultdict[tuple[int, int], dict[str, int]] = defaultdict(dict)
    for (rule, own_key, _, label), count in counts.items():
        general = usual[rule, own_key]
        general[label] = general.get(label, 0) + count
    found: defaultdict[tuple[int, int, int], dict[str, int]] = defaultdict(dict)
    for (rule, own_key, key, label), count in counts.items():
        if len(usual[rule, own_key]) > 1:
            found[rule, own_key, key][label] = count
    totals = {context: sum(general.values()) for context, general in usual.items()}
    rows = {}
    for (rule, own_key, key), row in found.items():
        size = sum(row.values())
        if size < LEAST_COUNT:
            continue
        general, total = usual[rule, own_key], totals[rule, own_key]
        shifts = {
            label: log((count * total / general[label] + SMOOTHING) / (size + SMOOTHING))
            for label, count in row.items()
        }
        if sum(count * shifts[label] for label, count in row.items()) >= LEAST_GAIN:
            shifts[""] = log(SMOOTHING / (size + SMOOTHING))
            rows[key] = {label: _quantize(shift) for label, shift in shifts.items()}
    return rows


def _quantize(shift: float) -> int:
    return max(-127, min(127, round(shift * SCORES_PER_NAT)))
