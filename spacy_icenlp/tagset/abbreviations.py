"""The word class that an abbreviation stands for."""

from functools import cache
from pathlib import Path

from ..tokenizer.abbreviations import is_abbreviation


@cache
def _listed() -> dict[str, str]:
    lines = Path(__file__).with_suffix(".tsv").read_text("utf-8").splitlines()
    rows = (line.split() for line in lines if line and not line.startswith("#"))
    return {word: pos for pos, *words in rows for word in words}


def abbreviation_pos(word: str) -> str:
    """The UPOS of a token that is tagged `as`."""
    stem = word.removesuffix(".")
    if word.isupper() and len(stem) == 1:
        return "NOUN" if stem == word else "PROPN"
    if word.isupper() and "." not in word:
        return _listed().get(word, "PROPN")
    if pos := _listed().get(stem.lower()):
        return pos
    are_initials = word.isupper() and "." in stem
    return "PROPN" if are_initials or word[:1].isupper() and not is_abbreviation(word) else "NOUN"
