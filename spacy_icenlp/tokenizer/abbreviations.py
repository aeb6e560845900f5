"""Which words are abbreviations, and of what kind. Imports nothing heavy."""

import re
from collections.abc import Iterable
from enum import Enum
from functools import cache

from ..common.spelling import repair_unicode
from ..common.unaccented import unaccented
from .wordlists import cue_words, read_lists


class Kind(Enum):
    """The lists of abbreviations.txt, which explains them."""

    TITLE = "title"
    LEADING = "leading"
    FREE = "free"
    CLOSING = "closing"
    UNIT = "unit"


_WELL_FORMED = re.compile(r"[^\W\d_]+(?:\.[^\W\d_]+)*\.?")


@cache
def _shipped() -> dict[str, Kind]:
    lists = read_lists("abbreviations.txt")
    return {word: kind for kind in Kind for word in lists[kind.value]}


@cache
def _unaccented() -> dict[str, Kind]:
    """The shipped ones as typed without Icelandic letters, less those that may be whole words."""
    also_words = read_lists("abbreviations.txt")["also a word"]
    typed = {unaccented(word): kind for word, kind in _shipped().items() if word not in also_words}
    # A last d may be the ð of a word: manud is mánuð more often than mánud.
    return {
        word: kind for word, kind in typed.items() if word not in _shipped() and word[-1] != "d"
    }


def is_also_word(stem: str) -> bool:
    """Whether a listed abbreviation, without its stop, is an ordinary word or name too."""
    words = read_lists("abbreviations.txt")["also a word"]
    # Without its accent, a short one may be a foreign name: Tim, Jun.
    is_short = len(stem) <= 3 and not stem.lower().startswith("th")
    return stem in words or stem.lower() in words or (is_short and stem.lower() in _unaccented())


def are_letters(parts: list[str]) -> bool:
    """Whether parts that stops join are all too short to be words: þ.h.k, J.R.R, Kr.Á"""
    if len(parts[-1]) > 1 and parts[-1].lower() in cue_words("domains"):
        return False
    openers = cue_words("openers")
    return all(
        part.isalpha() and (len(part) == 1 or len(part) == 2 and part.lower() not in openers)
        for part in parts
    )


def is_abbreviation(word: str) -> bool:
    """Whether a token is an abbreviation, an initial or a unit, with its last stop or without.

    False for what is an ordinary word too (`próf`, but not `próf.`), and for acronyms (`ESB`),
    which only a lexicon can tell from words in capitals.
    """
    if word.endswith("."):
        stem = word[:-1]
        if stem.isalpha():
            return True
    else:
        stem = word
    if stem.lower() in _shipped():
        return stem != word or not is_also_word(stem)
    return "." in stem and are_letters(stem.split("."))


def check_abbreviations(abbreviations: Iterable[str]) -> tuple[str, ...]:
    """The setting `abbreviations`, or an error that says what is wrong with it."""
    if isinstance(abbreviations, str):
        raise ValueError(f'`abbreviations` takes a list, such as ["{abbreviations}"].')
    checked = tuple(abbreviations)
    for word in checked:
        if not isinstance(word, str) or not _WELL_FORMED.fullmatch(repair_unicode(word)):
            raise ValueError(
                f"{word!r} in `abbreviations` is not one word of letters and stops, "
                "such as 'lektr.' or 'e.þ.s.'."
            )
    return checked


def abbreviation_table(extra: Iterable[str] = ()) -> dict[str, Kind]:
    """The kind of each abbreviation, by its lower-case form without the last stop."""
    stems = (repair_unicode(word).lower().removesuffix(".") for word in extra)
    return _unaccented() | dict.fromkeys(stems, Kind.FREE) | _shipped()
