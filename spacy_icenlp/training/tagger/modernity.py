"""Counts which words tell modern text from old. Summed over a sentence, they give its `age`."""

from collections import Counter
from collections.abc import Sequence
from math import log

from ...morphy.profile import Profile
from ...tagger.perceptron.extractor import MODERNITY_SCALE
from ...tagger.perceptron.words import word_attributes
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
    profiles: dict[int, Profile] = {id(one): one for each in samples for one in each.profiles}
    counts: Counter[str] = Counter()
    for key, count in Counter(id(one) for each in samples for one in each.profiles).items():
        # The sagas' names are still in use.
        if not profiles[key].tags[0].endswith("-s"):
            counts[word_attributes(profiles[key])[0]] += count
    return counts
