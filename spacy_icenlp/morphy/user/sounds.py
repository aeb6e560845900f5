"""How a stem meets an ending."""

import re

from ...common.spelling import VOWELS
from ..stem import DENTAL


def join(stem: str, ending: str, tag: str) -> str:
    """A stem and an ending, with the consonants that merge where they meet."""
    if ending.startswith(DENTAL):
        return _join_dental(stem, ending[1:])
    if ending.startswith("t") and tag[0] != "n":
        return _join_t(stem) + ending[1:]
    if ending.startswith("st") and tag[0] == "s":
        return re.sub("(?:tt?|dd?|s)$", "", stem) + ending
    if ending.startswith("s") and re.search(f"(?:[^{VOWELS}]s|x)$", stem):
        return stem + ending[1:]
    return stem + ending


def _join_t(stem: str) -> str:
    if re.search(f"[{VOWELS}].*(?<!hr)(?<![sðí]gl)að$", stem):
        return stem
    if re.search(f"(?:[{VOWELS}]ð|dd)$", stem):
        return re.sub("(?:ð|dd)$", "tt", stem)
    if re.search(f"[^{VOWELS}][ðdt]$", stem):
        return stem[:-1] + "t"
    return stem + "t"


def _join_dental(stem: str, rest: str) -> str:
    if re.search(f"[{VOWELS}]ð$", stem):
        return stem[:-1] + "dd" + rest
    if re.search(f"[^{VOWELS}]d$", stem):
        return stem + rest
    if stem.endswith(("p", "t", "k", "s", "x", "ð")):
        return _join_t(stem) + rest
    return stem + ("d" if stem.endswith(("l", "m", "n", "b", "ng", "lg", "lf")) else "ð") + rest
