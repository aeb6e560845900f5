"""Where the two tagsets differ by the word or its neighbours, and not by the tag alone."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from ..tagset import TAGS, features
from ..tagset.abbreviations import abbreviation_pos
from ..tagset.convert import MARK_TAGS

_NAMES = frozenset(tag for tag in TAGS if "proper" in features(tag) and tag.endswith("-s"))
_NAME_PARTS = _NAMES | {"n----s", "e"}
_ICELANDIC = re.compile("[áðíóúýþæö]|sson$|ur$")

# The inner tags whose written form depends on the lemma. A mark's lemma is the mark.
LEXICAL_TAGS = {"ifd": MARK_TAGS | {"kt"}, "mim-gold-2": _NAMES | {"as"}}


def in_tagset(tag: str, lemma: str, tagset: str) -> str:
    """The inner tag that `tagset` gives a word, for one chosen by the conventions of both."""
    if tagset == "ifd" and tag == "kt":
        return _cut_off_tag(lemma.removesuffix("-"))
    if tagset == "mim-gold-2" and tag in _NAMES and _is_foreign(lemma):
        return "n----s"
    if tagset == "mim-gold-2" and tag == "as" and _is_naming_acronym(lemma):
        return "n----s"
    return tag


def by_neighbours(tags: Sequence[str], lemmas: Sequence[str]) -> list[str]:
    """A sentence's tags, with those changed that `mim-gold-2` chooses by the words around them."""
    changed = list(tags)
    for is_name, places in groupby(range(len(tags)), lambda place: tags[place] in _NAME_PARTS):
        run = list(places)
        if is_name and len(run) > 1 and _is_foreign_run([(tags[at], lemmas[at]) for at in run]):
            changed[run[0] : run[-1] + 1] = ["n----s"] * len(run)
    for place in range(len(tags) - 1):
        if tags[place] == "ta" and lemmas[place + 1] == "þúsund" and lemmas[place][-1] != ".":
            changed[place] = "to"
    return changed


def _is_foreign_run(words: Sequence[tuple[str, str]]) -> bool:
    """One foreign name makes its neighbours foreign too, unless one is plainly Icelandic."""
    return any(
        tag != "e" and in_tagset(tag, lemma, "mim-gold-2") == "n----s" for tag, lemma in words
    ) and not any(tag in _NAMES and _ICELANDIC.search(lemma.lower()) for tag, lemma in words)


def _is_naming_acronym(word: str) -> bool:
    return word.isupper() and "." not in word and abbreviation_pos(word) == "PROPN"


def _cut_off_tag(part: str) -> str:
    """IFD tags a cut-off compound as the noun that its part spells, mostly a genitive."""
    from ..morphy.bin import bin_readings, compound_head

    readings = bin_readings(part) or bin_readings(compound_head(part) or part.title())
    nouns = [tag for tag, _ in readings if tag[0] == "n" and "g" not in tag]
    return min(nouns, key=lambda tag: "eonþ".index(tag[3]), default="kt")


@lru_cache(maxsize=5_000)
def _is_foreign(name: str) -> bool:
    """MIM-GOLD 2.0 gives gender and case only to names that Icelandic has made its own."""
    from ..morphy.bin import bin_readings, compound_head

    if any(letter in "ðþæ" for letter in name.lower()) or name.isupper():
        return False
    if any(letter in "cqwz" for letter in name.lower()):
        return True
    known = bin_readings(name) or bin_readings(name.lower())
    return not known and len(compound_head(name.lower())) < 4
