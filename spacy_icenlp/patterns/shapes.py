"""The values of `shape=`."""

import re
from collections.abc import Iterable

from ..morphy.shapes import PERCENTAGE
from ..tagset import TAGS, features

SHAPES = (
    "capital", "upper", "digit", "unseen", "ordinal", "year", "percent", "clitic", "date", "clock",
)  # fmt: skip
CAPITAL, UPPER, DIGIT, UNSEEN, ORDINAL, YEAR, PERCENT, CLITIC, DATE, CLOCK = (
    1 << place for place in range(len(SHAPES))
)

_HOUR = r"(?:[01]?\d|2[0-4])"
_TIME = rf"{_HOUR}(?:[:.][0-5]\d){{0,2}}"
_NUMBERS = {
    ORDINAL: re.compile(r"\d+\."),
    YEAR: re.compile(r"(1\d|20)\d\d([-–]+\d+)?"),
    PERCENT: PERCENTAGE,
    DATE: re.compile(r"\d\d?([./])\d\d?\1(1\d|20)\d\d|(1\d|20)\d\d-\d\d-\d\d"),
    CLOCK: re.compile(rf"{_HOUR}(?::[0-5]\d){{1,2}}|{_HOUR}\.[0-5]\d|{_TIME}[-–]{_TIME}"),
}
_CLITICS = frozenset({"ðu", "du", "tu", "ÐU", "DU", "TU"})
_CLITIC_HOSTS = frozenset(tag for tag in TAGS if {"verb", "p2", "sg"} <= {*features(tag)})


def _number_shapes(form: str) -> int:
    return sum(bit for bit, pattern in _NUMBERS.items() if pattern.fullmatch(form))


def word_shapes(form: str, tags: Iterable[str], is_seen: bool) -> int:
    """The shapes of a word that may have these inner tags, as a bit set."""
    shapes = 0 if is_seen else UNSEEN
    first = form[:1]
    if first.isupper():
        shapes |= CAPITAL | UPPER if len(form) > 1 and form.isupper() else CAPITAL
    elif first.isdigit():
        shapes |= DIGIT | _number_shapes(form)
    if form[-2:] in _CLITICS and not _CLITIC_HOSTS.isdisjoint(tags):
        shapes |= CLITIC
    return shapes
