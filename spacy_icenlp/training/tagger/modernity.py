"""Counts which words tell modern text from old. Summed over a sentence, they give its `age`."""

from collections import Counter
from collections.abc import Sequence
from math import log

from ...lattice.word import word_and_shape
from ...tagger.perceptron.extractor import MODERNITY_SCALE
from .samples import Sample

# Rarer words would tell the age of the training sentences, and of no others.
_LEAST_COUNT = 25
_SMOOTHING = 10
_GREATEST_LOG_ODDS = 2.5


def count_modernity(samples: Sequence[Sample]) -> dict[str, int]:
    """Empty unless there is text of both ages."""
    old, modern = (
        _count_words([each for each in samples if each.modern == is_modern and not each.is_variant])
        for is_modern in (False, True)
    )
    if not old or not modern:
        return {}
    both = old + modern
    share = modern.total() / both.total()
    scores = {}
    for word in sorted(word for word, count in both.items() if count >= _LEAST_COUNT):
        odds = (modern[word] / share + _SMOOTHING) / (old[word] / (1 - share) + _SMOOTHING)
        bounded = min(max(log(odds), -_GREATEST_LOG_ODDS), _GREATEST_LOG_ODDS)
        scores[word] = round(bounded * MODERNITY_SCALE)
    return {word: score for word, score in scores.items() if score}


def _count_words(samples: Sequence[Sample]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for word, count in Counter(word for each in samples for word in each.lattice.words).items():
        tag = word.profile.tags[0]
        # The sagas' names are still in use.
        if not tag.endswith("-s"):
            counts[word_and_shape(word.text, tag)[0]] += count
    return counts
