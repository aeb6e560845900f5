"""Icelandic alphabetical order, which neither SQLite nor every browser knows."""

import unicodedata
from functools import cache

_ALPHABET = "aábcdðeéfghiíjklmnoópqrstuúvwxyýzþæö"
_SORTED_AS = {"ä": "æ", "œ": "æ", "ø": "ö", "ǫ": "ö"}
# Our letters move to just after ASCII: after spaces and digits, and before other scripts.
_FIRST_LETTER = 0x80


def sort_key(word: str) -> str:
    """Letter case, foreign accents and an opening hyphen only break ties."""
    return "".join(map(_rank, word.lower().lstrip("-"))) + "\1" + word.swapcase()


@cache
def _rank(letter: str) -> str:
    if letter not in _ALPHABET:
        letter = _SORTED_AS.get(letter) or unicodedata.normalize("NFD", letter)[0]
    return chr(_FIRST_LETTER + _ALPHABET.index(letter)) if letter in _ALPHABET else letter
