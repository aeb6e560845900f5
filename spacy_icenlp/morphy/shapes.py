"""Tokens that their shape gives away: marks, numbers, addresses and cut-off compounds.

Training labels the corpora by the same shapes, so that it teaches what the analyser will offer.
"""

import re

from ..tagset.convert import mark_tag
from ..tokenizer.wordlists import cue_words

PERCENTAGE = re.compile(r"[-+−–±]?\d[\d.,–-]* ?[%‰]")
NUMBER = re.compile(r"[-+−–±#$€£]?[\d½¼¾⅓⅔][\d\s.,:/×x+–—½¼¾⅓⅔°$€£-]*")
ROMAN = re.compile(r"(?=[IVXLC]{2}|[IVX]$)C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})\.?")
_NUMBER_WITH_LETTERS = re.compile(r"\d[\d.,]*[^\W\d]{1,3}\.?")
_ADDRESS = re.compile(
    r"(?:[a-z]+://|www\.)\S+|[^\s@]*@\w[^\s@]*|#[^\W\d]\w*"
    rf"|[\w.-]+\.(?:{'|'.join(sorted(cue_words('domains')))})(?:/\S*)?",
    re.IGNORECASE,
)
_CUT_OFF = re.compile(r"(?:[^\W_]+|[^\W\d]{2,}(?:-[^\W\d]+)*)-")


def may_be_number(word: str) -> bool:
    """A Roman numeral, or digits with a letter or an ending, as in "14a" and "3ja"."""
    return bool(ROMAN.fullmatch(word) or _NUMBER_WITH_LETTERS.fullmatch(word))


def shape_tag(word: str) -> str | None:
    """The tag that a token has by its shape alone, if any."""
    if word.isalpha():
        return None
    if PERCENTAGE.fullmatch(word):
        return "tp"
    if NUMBER.fullmatch(word):
        return "ta"
    if _ADDRESS.fullmatch(word):
        return "v"
    if _CUT_OFF.fullmatch(word):
        return "kt"
    return mark_tag(word)
