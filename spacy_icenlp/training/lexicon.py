"""Counts the analyser's lexicon from tagged texts."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ..common.table import TextTable
from ..morphy.lexicon import LONGEST_ENDING, SHORTEST_STEM, Lexicon, Usage, ending_key, lemma_key
from ..tagset import features
from .corpus import Text

# (form, tag, lemma) -> count
Counts = Counter[tuple[str, str, str]]

MODERN_WEIGHT = 2
# Rarer readings of a word are mostly labelling errors; BÍN restores the real ones.
_NOISE_SHARE = 0.003
# Unknown words resemble rare words, so only those teach endings.
_RARE = 6
_FEWEST_WORDS_PER_ENDING = 8
_SMALLEST_ENDING_SHARE = 0.012
_GUESSED_CLASSES = ("noun", "adj", "verb", "adv")


def count_words(texts: Iterable[Text]) -> Counts:
    counts: Counts = Counter()
    for text in texts:
        weight = MODERN_WEIGHT if text.modern else 1
        for sentence in text.sentences:
            for form, tag, lemma, _ in sentence:
                counts[form, tag, lemma] += weight
    return counts


def count_lexicon(texts: Iterable[Text]) -> Lexicon:
    return build_lexicon(count_words(texts))


def build_lexicon(counts: Counts, usage: Usage | None = None) -> Lexicon:
    readings: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    lemmas: Counter[str] = Counter()
    tags: Counter[str] = Counter()
    for (form, tag, lemma), count in sorted(counts.items()):
        tags[tag] += count
        if "\t" in form + lemma:
            continue
        if not _keeps_capital(tag, lemma):
            form, lemma = form.lower(), lemma.lower()
        readings[form][tag, lemma] += count
        if lemma:
            lemmas[lemma_key(lemma, tag)] += count
    for form, counted in readings.items():
        readings[form] = _settle(form, counted)
    forms = {
        form: "\t".join(f"{tag}\t{lemma}\t{count}" for (tag, lemma), count in row.most_common())
        for form, row in sorted(readings.items())
    }
    tables = (forms, _count_endings(readings), dict(sorted(lemmas.items())))
    form_table, endings, lemma_table = (TextTable.from_items(table.items()) for table in tables)
    return Lexicon(form_table, endings, lemma_table, dict(tags), usage or Usage())


def _keeps_capital(tag: str, lemma: str) -> bool:
    """Other words owe a capital to their place, and are counted in lower case."""
    return (
        "proper" in features(tag) or tag in ("e", "as", "ta") or (tag[0] == "n" and lemma.istitle())
    )


def _settle(form: str, counted: Counter[tuple[str, str]]) -> Counter[tuple[str, str]]:
    """Give readings without a lemma the commonest lemma of their word class, and drop noise."""
    settled: Counter[tuple[str, str]] = Counter()
    for (tag, lemma), count in counted.items():
        if not lemma:
            known = (known for (other, known), _ in counted.most_common() if other[0] == tag[0])
            lemma = next(filter(None, known), form)
        settled[tag, lemma] += count
    floor = _NOISE_SHARE * settled.total()
    return Counter({reading: count for reading, count in settled.items() if count >= floor})


def _count_endings(readings: dict[str, Counter[tuple[str, str]]]) -> dict[str, str]:
    """TnT's suffix analysis: each ending's tag shares, smoothed by those of the next shorter."""
    counts: dict[tuple[str, bool], dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for form, counted in readings.items():
        total = counted.total()
        if total > _RARE or not form.isalpha():
            continue
        for (tag, _), count in counted.items():
            names = features(tag)
            is_name = form[0].isupper()
            if names[0] in _GUESSED_CLASSES and is_name == ("proper" in names):
                for length in range(1, min(LONGEST_ENDING, len(form) - SHORTEST_STEM) + 1):
                    counts[form[-length:].lower(), is_name][tag] += count / total
    shares: dict[tuple[str, bool], dict[str, float]] = {}
    for ending, is_name in sorted(counts, key=lambda key: (len(key[0]), key)):
        own = counts[ending, is_name]
        if sum(own.values()) < _FEWEST_WORDS_PER_ENDING:
            continue
        mixed = dict(own)
        for tag, share in shares.get((ending[1:], is_name), {}).items():
            mixed[tag] = mixed.get(tag, 0) + 4 * share
        total_weight = sum(mixed.values())
        shares[ending, is_name] = {
            tag: weight / total_weight
            for tag, weight in sorted(mixed.items())
            if weight / total_weight >= _SMALLEST_ENDING_SHARE
        }
    return {
        ending_key(*key): "\t".join(f"{tag}\t{share:.3f}" for tag, share in row.items())
        for key, row in shares.items()
    }
