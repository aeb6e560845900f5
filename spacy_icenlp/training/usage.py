"""Estimates how common lemmas and names are, from the word counts of `icegrams`."""

from collections.abc import Mapping

import numpy
from icegrams import Ngrams

from ..common.table import TextTable
from ..morphy.bin import bin_readings
from ..morphy.lexicon import Usage, lemma_key

# The commonest words that are read, and that get a ready-made profile.
WORDS = 300_000
COMMON_FORMS = 200_000

_ROUNDS = 12
_RAREST_LEMMA = 0.1
_FEWEST_CAPITALS = 100
# icegrams counts a word once for each trigram that it is in.
_TIMES_COUNTED = 3


def word_counts() -> dict[str, int]:
    """The commonest words of the Icelandic Gigaword Corpus, commonest first."""
    storage = Ngrams().ngrams
    # Words are numbered roughly by falling frequency.
    counts = {storage.id_to_word(n): storage.unigram_frequency(n) for n in range(1, WORDS)}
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
    lemmas = _lemma_frequencies(inside, form_shares)
    return Usage(TextTable.from_items(lemmas.items()), TextTable.from_items(name_shares.items()))


def _lemma_frequencies(
    counts: Mapping[str, int], form_shares: Mapping[str, float]
) -> dict[str, float]:
    """Expectation maximisation: a form's count goes to its lemmas as their other forms suggest."""
    keys: dict[str, int] = {}
    readings = [
        (number, keys.setdefault(lemma_key(lemma, tag), len(keys)), form_shares[tag])
        for number, word in enumerate(counts)
        for tag, lemma in dict.fromkeys(bin_readings(word))
    ]
    words, lemmas, shares = map(numpy.array, zip(*readings, strict=True))
    seen = numpy.array(list(counts.values()), float)
    frequencies: numpy.ndarray = numpy.ones(len(keys))
    for _ in range(_ROUNDS):
        expected = frequencies[lemmas] * shares + 1e-12
        owed = expected / numpy.bincount(words, expected)[words] * seen[words]
        frequencies = numpy.bincount(lemmas, owed)
    per_million = frequencies * 1e6 / seen.sum()
    return {
        key: float(f"{per_million[number]:.2g}")
        for key, number in sorted(keys.items())
        if per_million[number] >= _RAREST_LEMMA
    }
