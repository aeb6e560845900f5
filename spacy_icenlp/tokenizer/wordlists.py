"""The word lists beside this file: `[name]` opens a list, and white space parts its words."""

from functools import cache
from pathlib import Path

from ..common.unaccented import unaccented


@cache
def read_lists(file_name: str) -> dict[str, frozenset[str]]:
    lists: dict[str, list[str]] = {}
    words: list[str] = []
    for line in Path(__file__).with_name(file_name).read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            words = lists.setdefault(line.strip("[] "), [])
        elif not line.startswith("#"):
            words += line.split()
    return {name: frozenset(words) for name, words in lists.items()}


@cache
def cue_words(name: str) -> frozenset[str]:
    """One of the lists in cues.txt, with its words also as typed without Icelandic letters."""
    words = read_lists("cues.txt")[name]
    # A lone a or i is more often an initial or a label.
    return words | {unaccented(word) for word in words if len(word) > 1}
