"""Prints how well the analyser predicts held-out text, for a range of values of its weights."""

import gc
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from unittest.mock import patch

import typer

from ..common.errors import InputError
from ..morphy import analyzer
from ..morphy.lexicon import Lexicon
from .corpus import DEV, TRAIN, Text, read_texts
from .lexicon import build_lexicon, count_words
from .report import Table, percent
from .usage import estimate_usage, word_counts

# Constants of morphy/analyzer.py.
WEIGHTS = ("_DICTIONARY", "_USAGE", "_UNCAPITALISED", "_UNLISTED", "_NEW_COMPOUND")
_FACTORS = (0.25, 0.5, 1, 2, 4)
# A tag that is not offered must not cost infinitely much.
_LEAST_SHARE = 1e-4

# A form and the tags that count as right -> count
Words = Counter[tuple[str, frozenset[str]]]


def tagged_words(texts: Iterable[Text]) -> Words:
    return Counter(
        (word.form, frozenset({word.tag, *word.alternatives}))
        for text in texts
        for sentence in text.sentences
        for word in sentence
        if word.tag not in ("e", "x")
    )


def score(lexicon: Lexicon, words: Words) -> tuple[float, float]:
    """The mean log-likelihood of the right tags, and how often the likeliest tag is right."""
    profiles = analyzer.Analyzer(lexicon).profiles
    likelihood, right = 0.0, 0
    for (form, tags), count in words.items():
        profile = profiles[form]
        shares = zip(profile.tags, profile.shares, strict=True)
        likelihood += count * math.log(sum(s for tag, s in shares if tag in tags) + _LEAST_SHARE)
        right += count * (profile.tags[0] in tags)
    return likelihood / words.total(), percent(right, words.total())


def weight_table(lexicon: Lexicon, words: Words, names: Sequence[str] = WEIGHTS) -> Table:
    current = score(lexicon, words)
    rows: list[list[str | float]] = []
    for name in names:
        for factor in _FACTORS:
            value = getattr(analyzer, name) * factor
            with patch.object(analyzer, name, value):
                likelihood, right = current if factor == 1 else score(lexicon, words)
            label = f"{value:g} (now)" if factor == 1 else f"{value:g}"
            rows.append([name, label, f"{likelihood:.5f}", right])
    method = (
        f"On {words.total():,} words that the lexicon was not counted from, one weight at a time. "
        "The log-likelihood is the mean for a word's right tag; nearer to zero is better."
    )
    header = ("Weight", "Value", "Log-likelihood", "Likeliest tag right")
    return Table("The analyser's weights", method, header, rows)


def main(corpus: Path) -> None:
    """Hold out the tuning set and every other modern text, and count a lexicon from the rest."""
    gc.disable()
    try:
        texts, dev = read_texts(corpus / TRAIN), read_texts(corpus / DEV)
    except (InputError, OSError) as error:
        raise SystemExit(str(error)) from None
    modern = [text for text in texts if text.modern]
    counts = count_words([text for text in texts if not text.modern] + modern[1::2])
    usage = estimate_usage(word_counts(), build_lexicon(counts).form_shares)
    print(weight_table(build_lexicon(counts, usage), tagged_words(modern[::2] + dev)).markdown())


if __name__ == "__main__":
    typer.run(main)
