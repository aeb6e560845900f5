"""Gives back the words of dates and times, which `icegrams` counts as one token each.

Only the misspelt ones are left in its counts, so without this júni would beat júní.
"""

from itertools import chain, pairwise

import numpy

from ....tokenizer.abbreviations import abbreviation_table
from ....tokenizer.wordlists import read_lists
from .counts import Counts

# The count of a word that icegrams lacks, such as an abbreviation that it parts from its stop.
_UNCOUNTED = 100
_HOURS = "eitt tvö þrjú fjögur fimm sex sjö átta níu tíu ellefu tólf"


def _phrases() -> dict[str, list[list[str]]]:
    months = sorted(read_lists("cues.txt")["months"] - abbreviation_table().keys())
    return {
        "[DATEABS]": [["[ORDINAL]", month, "[NUMBER]"] for month in months],
        "[DATEREL]": [[*day, month] for month in months for day in ([], ["[ORDINAL]"])],
        "[YEAR]": [["árið", "[NUMBER]"]],
        "[TIME]": [["klukkan", hour] for hour in _HOURS.split()],
    }


def spell_out(counts: Counts) -> Counts:
    """Each such token's counts are added in equal shares to the phrases that it stands for."""
    numbers = {word: number for number, word in enumerate(counts.words)}
    for phrase in chain(*_phrases().values()):
        for word in phrase:
            numbers.setdefault(word, len(numbers))
    for stem in sorted(abbreviation_table()):
        if not stem.isascii():
            numbers.setdefault(f"{stem}.", len(numbers))
    added = len(numbers) - len(counts.words)
    frequency = numpy.pad(counts.frequency, (0, added), constant_values=_UNCOUNTED)
    pairs = [(counts.first, counts.second, counts.together)]
    for token, phrases in _phrases().items():
        before, after = counts.second == numbers[token], counts.first == numbers[token]
        lefts, left_counts = counts.first[before], counts.together[before] / len(phrases)
        rights, right_counts = counts.second[after], counts.together[after] / len(phrases)
        share = counts.frequency[numbers[token]] / len(phrases)
        for phrase in phrases:
            words = [numbers[word] for word in phrase]
            frequency[words] += share
            pairs.append((lefts, numpy.full_like(lefts, words[0]), left_counts))
            pairs.append((numpy.full_like(rights, words[-1]), rights, right_counts))
            pairs += [
                (numpy.array([left]), numpy.array([right]), numpy.array([share]))
                for left, right in pairwise(words)
            ]
    return Counts(list(numbers), frequency, *map(numpy.concatenate, zip(*pairs, strict=True)))
