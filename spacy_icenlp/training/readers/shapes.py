"""The tags that follow from how a token is written, the same in every corpus."""

import re

from ...tagset.convert import mark_tag
from .dictionary import is_word, readings

_PERCENTAGE = re.compile(r"[-+]?\d[\d.,]*%")
_NUMBER = re.compile(r"[-+]?[\d½¼¾][\d½¼¾.,:/–-]*")
_ADDRESS = re.compile(r"https?://\S+|\S+@\S+\.\w+|[\w.-]{2,}\.(?:is|com|org|net)(?:/\S*)?")
_ROMAN_NUMBER = re.compile(r"(?=[IVX]{2})X{0,3}(?:IX|IV|V?I{0,3})\.?")
_ABBREVIATION = re.compile(r"[^\W\d_]+\.(?:[^\W\d_]+\.?)*")
_CUT_OFF = re.compile(r"\w+-")
_LONGEST_ACRONYM = 5
_UNITS = frozenset(
    {"m", "km", "cm", "sm", "mm", "kg", "g", "mg", "ml", "dl", "kr", "kl", "klst", "ehf", "hf"}
)


def shape_tag(form: str, is_name: bool = False) -> str | None:
    """The tag of a mark, number, address, abbreviation or cut-off compound; None for a word."""
    if form.isalpha() and not form.isupper():
        return "as" if form in _UNITS else None
    if tag := mark_tag(form):
        return tag
    if _PERCENTAGE.fullmatch(form):
        return "tp"
    if _NUMBER.fullmatch(form) or _ROMAN_NUMBER.fullmatch(form):
        return "ta"
    if _ADDRESS.fullmatch(form):
        return "v"
    if _CUT_OFF.fullmatch(form):
        return "kt"
    if _ABBREVIATION.fullmatch(form):
        return "as"
    is_capitals = form.isupper() and form.isalnum() and len(form) <= _LONGEST_ACRONYM
    # A name such as EM may happen to spell a word.
    is_spelt_out = readings(form, "name") if is_name else is_word(form)
    return "as" if is_capitals and not is_spelt_out else None
