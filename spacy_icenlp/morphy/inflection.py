"""Inflection classes: the lemma and tags that a regular ending points to."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .lexicon import SHORTEST_STEM

_LONGEST_ENDING = 9
_CONSONANTS = "[^aáeéiíoóuúyýæö]"
_LAST_A = re.compile(rf"a(?={_CONSONANTS}+$)")
_LAST_TWO_A = re.compile(rf"a({_CONSONANTS}+)a(?={_CONSONANTS}+$)")
_LAST_UMLAUT = re.compile(rf"ö(?={_CONSONANTS}+$)")
_LAST_TWO_UMLAUTS = re.compile(rf"ö({_CONSONANTS}+)u(?={_CONSONANTS}+$)")


class _Ending(NamedTuple):
    letters: str
    umlaut: bool


class _Slot(NamedTuple):
    ending: _Ending
    lemma_ending: _Ending
    tags: tuple[str, ...]


def _ending(text: str) -> _Ending:
    umlaut, _, letters = text.partition("-")
    return _Ending(letters, bool(umlaut))


@cache
def _slots() -> dict[str, list[_Slot]]:
    slots = defaultdict(list)
    for line in Path(__file__).with_name("inflections.tsv").read_text("utf-8").splitlines():
        if line.startswith("#"):
            continue
        _, tag_start, lemma_ending, cells = line.split("\t")
        for cell in cells.split():
            ending, tag_ends = cell.split(":")
            tags = tuple(tag_start + tag_end for tag_end in tag_ends.split(","))
            slot = _Slot(_ending(ending), _ending(lemma_ending), tags)
            slots[slot.ending.letters].append(slot)
    return dict(slots)


def _lemma_stems(stem: str, slot: _Slot) -> list[str]:
    """What a form's stem may be in the lemma, likeliest first."""
    if slot.ending.umlaut == slot.lemma_ending.umlaut:
        return [stem]
    if slot.lemma_ending.umlaut:
        return [_LAST_A.sub("ö", _LAST_TWO_A.sub(r"ö\1u", stem))]
    plain = _LAST_UMLAUT.sub("a", _LAST_TWO_UMLAUTS.sub(r"a\1a", stem))
    # The ö may also belong to the stem itself, as in "fjörur".
    return [stem] if plain == stem else [plain, stem]


def inflection_guesses(word: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each lemma that `word` could be a regular form of, with its tags; longest ending first."""
    slots = _slots()
    for length in range(min(_LONGEST_ENDING, len(word) - SHORTEST_STEM), -1, -1):
        cut = len(word) - length
        for slot in slots.get(word[cut:], ()):
            for stem in _lemma_stems(word[:cut], slot):
                yield stem + slot.lemma_ending.letters, slot.tags
