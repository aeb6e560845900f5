"""Words that a line end divides: whether two parts are one word, and how that word is spelt."""

import re

from .database import in_bin
from .spelling import LINE_END, SOFT_HYPHEN, repair_unicode

# Fraktur has a double hyphen, which is typed as `=`, and OCR writes `¬`.
_HYPHENS = f"-\u2010\u2011{SOFT_HYPHEN}¬\u2e17\u2e40="
# OCR takes some hyphens for these.
_DASHES = "\u2012\u2013\u2212"
_INDENT = r"[ \t\u00a0]*+"
# The mark and the white space after it. A form feed turns the page.
LINE_DIVISION = re.compile(rf"([{_HYPHENS}{_DASHES}]){_INDENT}{LINE_END}\f?{_INDENT}(?=\w)")

# What follows a compound that is cut off: barna- og unglingabækur, innan- sem utanlands.
_CONJUNCTIONS = frozenset({"og", "ok", "eða", "eður", "eðr", "né", "en", "sem", "til", "jafnt"})
_ONE_LETTER_PREFIXES = frozenset("áíóæ")
_FOREIGN_LETTER = re.compile("[cqw]", re.IGNORECASE)
_NATIONALITY = re.compile(r"\w{2,}[sz]k(?:[aitu]|u[rm]|an|[ai]r|r[ai]|rar)?")
_LETTERS = re.compile(r"[^\W\d_]*")


def plain_word(text: str) -> str:
    """A token's text as one clean word: Unicode repaired, and joined if a line end divides it."""
    if text.isprintable():
        return repair_unicode(text).strip()
    word, *rest = LINE_DIVISION.split(text)
    word = repair_unicode(word)
    for mark, part in zip(rest[::2], map(repair_unicode, rest[1::2]), strict=True):
        if mark in _DASHES and word[-1:].isdigit():
            word += mark
        elif mark != SOFT_HYPHEN and keeps_hyphen(word, part):
            word += "-"
        word += part
    return word.strip()


def is_divided(text: str) -> bool:
    """Whether a token's text has a line end between two parts of a word."""
    return LINE_DIVISION.search(text) is not None


def is_one_word(first: str, mark: str, second: str) -> bool:
    """Whether what stands before a mark at a line end goes on in the next line's first word."""
    if not (first[-1:].isalnum() or first.endswith(".")) or not second[:1].isalnum():
        return False
    if mark == SOFT_HYPHEN:
        return True
    if first[-1].isdigit() and second[0].isdigit():
        return mark != "="
    if mark in _DASHES:
        return _is_known(first + second) and not (_is_known(first) and _is_known(second))
    if mark == "=":
        return min(len(first), len(second)) > 1 and (first + second).isalpha() and second.islower()
    if second.lower() in _CONJUNCTIONS:
        is_surname = first.istitle() and (first + second).endswith("sen")
        return is_surname or _is_known(first + second)
    # A price may end in a hyphen.
    return not (first[-1].isdigit() and second.istitle())


def keeps_hyphen(first: str, second: str) -> bool:
    """Whether the word of these two parts has a hyphen also within a line: Norður-Írland."""
    first, second = first.rpartition("-")[2], _LETTERS.match(second)[0]  # type: ignore[index]
    if not (first and second) or any(letter.isdigit() or letter in "./@" for letter in first):
        return True
    if second[0].isupper() and not (first + second).isupper():
        return True
    if len(first) > 1 and first.isupper() and not second.isupper():
        return True
    if _is_known(first + second):
        return False
    if len(first) == 1:
        return first.lower() not in _ONE_LETTER_PREFIXES
    return _is_known(f"{first}-{second}") or _is_loose_compound(first, second)


def _is_loose_compound(first: str, second: str) -> bool:
    """Two nationalities (dansk-íslenskur), or a foreign name and a native word (Facebook-síða)."""
    if first.endswith(("sk", "zk")) and _NATIONALITY.fullmatch(second):
        return True
    is_foreign_name = first.istitle() and len(first) > 3 and _FOREIGN_LETTER.search(first)
    return bool(is_foreign_name) and len(second) > 3 and in_bin(second)


def _is_known(word: str) -> bool:
    return any(map(in_bin, {word, word.lower(), word.title()}))
