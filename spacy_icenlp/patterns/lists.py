"""The word lists that all rule files share, for code that needs the same facts."""

from functools import cache
from pathlib import Path

from ..common.textfile import Source, read_source
from .notation import RuleSet

LISTS_FILE = Path(__file__).parent / "data" / "lists.rules"

_PREPOSITION_LISTS = {
    "accusative-prepositions": ("acc",),
    "dative-prepositions": ("dat",),
    "genitive-prepositions": ("gen",),
    "two-case-prepositions": ("acc", "dat"),
}


def shared_lists() -> Source:
    return read_source(LISTS_FILE)


@cache
def word_lists() -> dict[str, tuple[str, ...]]:
    return RuleSet([shared_lists()]).lists


@cache
def preposition_cases() -> dict[str, tuple[str, ...]]:
    """The cases that each preposition can govern."""
    return {
        word: cases for name, cases in _PREPOSITION_LISTS.items() for word in word_lists()[name]
    }
