"""Between the inner tags and the tagsets that users read and write."""

import re
import unicodedata

from .inventory import TAG_IDS

TAGSETS = ("ifd", "mim-gold-2")

# In `ifd` these are written as the token itself.
MARK_TAGS = frozenset({"pl", "pk", "pg", "pa", "m"})

_QUOTES = frozenset("\"'„“”‚‘’«»‹›`´")
_SYMBOLS_AMONG_PUNCTUATION = frozenset("%‰&@#*§†‡")
_NOUN = re.compile(r"n([kvhx-])([ef][noþe])(g|-|)([msö]?)")
_FOREIGN_NAME = re.compile(r"n[x-]{3}[g-]?[msö]")

_TO_IFD = {"n----s": "e", "kt": "x"}
_TO_MIM = {"ssg": "sþghen", "ssm": "sþmhen", "as": "ks"}


def mark_tag(text: str) -> str | None:
    """The inner tag of a token made of punctuation or symbols; None for any other token."""
    if not text or any(char.isalnum() for char in text):
        return None
    if text in (",", ";"):
        return "pk"
    if text in (".", "?", "!") or not text.strip("?!"):
        return "pl"
    if text == ",," or _QUOTES.issuperset(text):
        return "pg"
    is_punctuation = unicodedata.category(text[0]).startswith("P")
    return "pa" if is_punctuation and text[0] not in _SYMBOLS_AMONG_PUNCTUATION else "m"


def read_tag(tag: str) -> str | None:
    """The inner tag for a tag of `ifd`, `mim-gold-2` or the original IFD; None if it is no tag.

    What MIM-GOLD 2.0 does not tell stays open: `af` has no case, and `sþghen` may be a supine.
    """
    if tag in TAG_IDS:
        return tag
    if tag == "ks":
        return "as"
    if noun := _NOUN.fullmatch(tag):
        gender, number_case, article, name = noun.groups()
        stem = "n" + gender.replace("-", "x") + number_case
        return stem + (article or "-") + "s" if name else stem + article.strip("-")
    if _FOREIGN_NAME.fullmatch(tag):
        return "n----s"
    return mark_tag(tag)


def write_tag(tag: str, text: str, tagset: str = "ifd") -> str:
    """An inner tag as `tagset` writes it on the token `text`."""
    if tagset == "ifd":
        return text if tag in MARK_TAGS else _TO_IFD.get(tag, tag)
    if tagset != "mim-gold-2":
        raise ValueError(f"Unknown tagset {tagset!r}: choose one of {', '.join(TAGSETS)}.")
    if tag[:2] in ("ao", "aþ", "ae"):
        return "af" + tag[2:]
    if tag.startswith("nx"):
        return "n-" + tag[2:]
    return _TO_MIM.get(tag, tag)
