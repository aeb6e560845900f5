"""Inflection classes: the lemma and tags that a regular ending points to."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ..common.spelling import VOWELS
from .lexicon import SHORTEST_STEM
from .umlaut import with_u_umlaut, without_u_umlaut

_LONGEST_ENDING = 9
# An unstressed a becomes u even where no ö before it shows the umlaut: kennurum, elskuðum.
_WEAKENED_SUFFIX = re.compile(rf"(?<=[^{VOWELS}])(?<=...)u(r|ð|st)$")


class _Slot(NamedTuple):
    # 1 if the lemma has an umlaut that the form lacks, and -1 the other way round.
    umlaut: int
    lemma_ending: str
    tags: tuple[str, ...]


@cache
def _slots() -> dict[str, list[_Slot]]:
    slots = defaultdict(list)
    for line in Path(__file__).with_name("inflections.tsv").read_text("utf-8").splitlines():
        if line.startswith("#"):
            continue
        _, tag_start, lemma_ending, cells = line.split("\t")
        lemma_umlaut, lemma_letters = lemma_ending.split("-")
        for cell in cells.split():
            umlaut, letters, tag_ends = re.split("[-:]", cell)
            tags = tuple(tag_start + tag_end for tag_end in tag_ends.split(","))
            slots[letters].append(_Slot(len(lemma_umlaut) - len(umlaut), lemma_letters, tags))
    return dict(slots)


def ending_tags(ending: str) -> list[str]:
    """The tags that an ending stands for in any class."""
    return [tag for slot in _slots().get(ending, ()) for tag in slot.tags]


def _lemma_stems(stem: str, umlaut: int) -> list[str]:
    if umlaut > 0:
        return [with_u_umlaut(stem)]
    plain = without_u_umlaut(stem)
    if plain == stem and "u" in stem[-3:]:
        plain = _WEAKENED_SUFFIX.sub(r"a\1", stem)
    # The ö may also belong to the stem itself, as in "fjörur".
    return [stem] if plain == stem else [plain, stem]


# Several units ask about the same word, one after another.
@lru_cache(maxsize=8)
def inflection_guesses(word: str) -> list[tuple[str, tuple[str, ...]]]:
    """Each lemma that `word` could be a regular form of, with its tags; longest ending first."""
    by_ending = _slots()
    guesses: list[tuple[str, tuple[str, ...]]] = []
    for cut in range(max(len(word) - _LONGEST_ENDING, SHORTEST_STEM), len(word) + 1):
        if slots := by_ending.get(word[cut:]):
            stem = word[:cut]
            stems: dict[int, list[str]] = {0: [stem]}
            for umlaut, ending, tags in slots:
                if umlaut not in stems:
                    stems[umlaut] = _lemma_stems(stem, umlaut)
                for each in stems[umlaut]:
                    guesses.append((each + ending, tags))
    return guesses
