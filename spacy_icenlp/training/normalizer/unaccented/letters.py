"""Learns what a typed letter stands for, from the letters round it."""

from collections.abc import Iterable

import numpy

from ....common.table import TextTable
from ....common.unaccented import TYPED_AS, unaccented
from ....normalizer.unaccented.search import CHOICES, MARGIN, WINDOWS, is_open
from ....normalizer.unaccented.tables import write_costs
from .backoff import Level, fit

SMOOTHING = 2.0
LEAST_GAIN = 3.0


def learn_letters(words: Iterable[str]) -> TextTable:
    """Each word counts once, since new words are more like rare ones than common ones."""
    spelt = MARGIN + MARGIN.join(words) + MARGIN
    typed = unaccented(spelt)
    # The choice at each typed letter. The second of a pair is no place to choose.
    marks = dict.fromkeys(map(ord, set(spelt)), "0") | {
        ord(letter): f"{number}-"[: len(TYPED_AS[letter][0])]
        for letters in CHOICES.values()
        for number, letter in enumerate(letters, 1)
    }
    choices = _codes(spelt.translate(marks)) - ord("0")
    codes = _codes(typed)
    is_open_pair = numpy.array([is_open(chr(n // 128) + chr(n % 128)) for n in range(128 * 128)])
    places = numpy.flatnonzero(is_open_pair[codes[:-1] * 128 + codes[1:]] & (choices[:-1] >= 0))
    ones = numpy.ones(len(places))
    levels = [
        Level(_windows(codes, places - before, before + 1 + after), ones)
        for before, after in WINDOWS
    ]
    fitted = fit(levels, choices[places], SMOOTHING, LEAST_GAIN)
    rows = [
        (typed[at - before : at + after + 1], write_costs(costs[: 1 + len(CHOICES[typed[at]])]))
        for (before, after), (examples, all_costs) in zip(WINDOWS, fitted, strict=True)
        for at, costs in zip(places[examples].tolist(), all_costs.tolist(), strict=True)
    ]
    return TextTable.from_items(sorted(rows))


def _windows(codes: numpy.ndarray, starts: numpy.ndarray, length: int) -> numpy.ndarray:
    """Each run of up to nine letters as one number."""
    numbers = codes[starts]
    for step in range(1, length):
        numbers = numbers * 128 + codes[starts + step]
    return numbers


def _codes(text: str) -> numpy.ndarray:
    return numpy.frombuffer(text.encode("ascii"), "uint8").astype("int64")
