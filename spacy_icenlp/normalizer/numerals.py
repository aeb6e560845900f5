"""Roman numerals as scribes write them: .iij., xiiij, .cc."""

import re

_VALUES = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_AS_NUMERALS = str.maketrans("íjuú", "iivv", ". ")
_NUMERAL = re.compile("m{0,4}(?:cm|cd|d?c{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})")
_LETTERS = frozenset("iíjvuúxlcdm. ")
# Without dots, these are seldom anything else.
_CLEAR = re.compile("[ivxlc]*(?:x|ii|cc)[ivxlc]*|iv|vi")


def numeral_value(old: str) -> int | None:
    """The value of a folded token that is a numeral by its dots, or by its letters alone."""
    if not _LETTERS.issuperset(old):
        return None
    letters = old.translate(_AS_NUMERALS)
    if not (letters and _NUMERAL.fullmatch(letters)):
        return None
    # One letter between dots may be short for a word: .m. is mælti.
    if letters in ("d", "m") or not (old[0] == "." or _CLEAR.fullmatch(letters)):
        return None
    values = [_VALUES[letter] for letter in letters]
    pairs = zip(values, [*values[1:], 0], strict=True)
    return sum(-value if value < following else value for value, following in pairs)
