"""The tags that follow from how a token is written, the same in every corpus.

The analyser only offers `as` and `ta` for a token of letters. A corpus needs one answer, so the
clear cases are settled here.
"""

import re

from ...morphy.shapes import ROMAN, shape_tag
from .dictionary import is_word, readings

_ABBREVIATION = re.compile(r"[^\W\d_]+\.(?:[^\W\d_]+\.?)*")
_LONGEST_ACRONYM = 5
# Abbreviations that are nothing else even without a stop, in old texts too.
CERTAIN_ABBREVIATIONS = frozenset(
    {"m", "km", "cm", "sm", "mm", "kg", "g", "mg", "ml", "dl", "kr", "kl", "klst", "ehf", "hf"}
)


def written_tag(form: str, is_name: bool = False) -> str | None:
    """The tag of a mark, number, address, abbreviation or cut-off compound; None for a word."""
    if form.isalpha() and not form.isupper():
        return "as" if form in CERTAIN_ABBREVIATIONS else None
    if tag := shape_tag(form):
        return tag
    # One letter is as often an initial, and a numeral with L or C an acronym.
    if len(form) > 1 and ROMAN.fullmatch(form) and not {"L", "C"} & set(form):
        return "ta"
    if _ABBREVIATION.fullmatch(form):
        return "as"
    is_capitals = form.isupper() and form.isalnum() and len(form) <= _LONGEST_ACRONYM
    # A name such as EM may happen to spell a word.
    is_spelt_out = readings(form, "name") if is_name else is_word(form)
    return "as" if is_capitals and not is_spelt_out else None
