"""Estimates how common lemmas and names are, from the word counts of `icegrams`."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy
from icegrams import Ngrams

from ..common.table import TextTable
from ..morphy.bin import bin_readings, is_plural_only
from ..morphy.lexicon import PARADIGM_PARTS, PARTS, WORD_CLASSES, Usage, lemma_key, parts_key

# How many of the commonest words are read for their usage, and for a ready-made profile.
WORDS = 300_000
COMMON_FORMS = 600_000

_ROUNDS = 25
# How far the rate of a part is drawn towards that of its whole lemma.
_POOLING = 0.15
_RAREST_LEMMA = 0.1
_FEWEST_CAPITALS = 100
# icegrams counts a word once for each trigram that it is in.
_TIMES_COUNTED = 3


def word_counts(limit: int = WORDS) -> dict[str, int]:
    """The commonest words of the Icelandic Gigaword Corpus, commonest first."""
    storage = Ngrams().ngrams
    # Words are numbered roughly by falling frequency.
    counts = {storage.id_to_word(n): storage.unigram_frequency(n) for n in range(1, limit)}
    words = sorted(filter(str.isalpha, counts), key=counts.__getitem__, reverse=True)
    return {word: counts[word] for word in words}


def estimate_usage(counts: Mapping[str, int], form_shares: Mapping[str, float]) -> Usage:
    ngrams = Ngrams()
    # A capital at the start of a sentence says nothing; elsewhere it mostly marks a name.
    inside = {
        word: max(count - _TIMES_COUNTED * ngrams.freq("", word), 0) if word[0].isupper() else count
        for word, count in counts.items()
    }
    name_shares = {
        word: min(max(round(100 * inside[word] / count), 1), 99)
        for word, count in sorted(counts.items())
        if word.istitle() and count >= _FEWEST_CAPITALS and bin_readings(word.lower())
    }
    return Usage(lemma_frequencies(inside, form_shares), TextTable.from_items(name_shares.items()))


def lemma_frequencies(counts: Mapping[str, int], form_shares: Mapping[str, float]) -> TextTable:
    """Expectation maximisation: a form's count goes to its lemmas as their other forms suggest.

    Each part of a paradigm has a rate of its own, so "hefst" follows "hófst" and not "hefur".
    """
    keys: dict[str, int] = {}
    readings = [
        (
            number,
            keys.setdefault(lemma_key(lemma, tag), len(keys)) * PARTS + PARADIGM_PARTS[tag],
            form_shares[tag],
        )
        for number, word in enumerate(counts)
        for tag, lemma in dict.fromkeys(bin_readings(word))
    ]
    words, cells, shares = map(numpy.array, zip(*readings, strict=True))
    seen = numpy.array(list(counts.values()), float)
    usual, whole = _usual_shares(keys, form_shares)
    # Forms rarer than those that were read are not absent.
    unread = numpy.median(seen[-len(seen) // 10 :])
    rates: numpy.ndarray = numpy.ones(usual.shape)
    for _ in range(_ROUNDS):
        expected = rates.ravel()[cells] * shares + 1e-12
        owed = expected / numpy.bincount(words, expected)[words] * seen[words]
        by_part = numpy.bincount(cells, owed, rates.size).reshape(rates.shape)
        totals = by_part.sum(axis=1, keepdims=True)
        rates = (by_part / usual + unread) ** (1 - _POOLING) * (totals / whole) ** _POOLING
    per_million = totals[:, 0] * 1e6 / seen.sum()
    rows: dict[str, float | str] = {}
    for key, number in sorted(keys.items()):
        if per_million[number] >= _RAREST_LEMMA:
            rows[key] = float(f"{per_million[number]:.2g}")
            ratios = rates[number] / totals[number]
            rows[parts_key(key)] = " ".join(f"{ratio:.1g}" for ratio in ratios)
    return TextTable.from_items(rows.items())


def _usual_shares(
    keys: Iterable[str], form_shares: Mapping[str, float]
) -> tuple[numpy.ndarray, numpy.ndarray]:
    """For each lemma, the share that its class gives each part, and all the parts that it has."""
    by_class: dict[str, list[float]] = defaultdict(lambda: [0.0] * PARTS)
    for tag, share in form_shares.items():
        by_class[WORD_CLASSES[tag]][PARADIGM_PARTS[tag]] += share
    usual, whole = [], []
    for key in keys:
        lemma, _, word_class = key.rpartition(" ")
        parts = by_class[word_class]
        usual.append([share or 1.0 for share in parts])
        is_plural = word_class[0] == "n" and is_plural_only(lemma, word_class[1])
        whole.append([parts[1] + parts[3] if is_plural else 1.0])
    return numpy.array(usual), numpy.array(whole)
