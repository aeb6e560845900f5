"""Where the two tagsets differ by the word, and not by the tag alone."""

from ..tagset import TAGS, features
from ..tagset.convert import MARK_TAGS

_NAMES = frozenset(tag for tag in TAGS if "proper" in features(tag) and tag.endswith("-s"))

# The inner tags whose written form depends on the lemma. A mark's lemma is the mark.
LEXICAL_TAGS = {"ifd": MARK_TAGS | {"kt"}, "mim-gold-2": _NAMES}


def in_tagset(tag: str, lemma: str, tagset: str) -> str:
    """The inner tag that `tagset` gives a word, for one chosen by the conventions of both."""
    if tagset == "ifd" and tag == "kt":
        return _cut_off_tag(lemma.removesuffix("-"))
    if tagset == "mim-gold-2" and tag in _NAMES and _is_foreign(lemma):
        return "n----s"
    return tag


def _cut_off_tag(part: str) -> str:
    """IFD tags a cut-off compound as the noun that its part spells, mostly a genitive."""
    from ..morphy.bin import bin_readings, compound_head

    readings = bin_readings(part) or bin_readings(compound_head(part) or part.title())
    nouns = [tag for tag, _ in readings if tag[0] == "n" and "g" not in tag]
    return min(nouns, key=lambda tag: "eonþ".index(tag[3]), default="kt")


def _is_foreign(name: str) -> bool:
    """MIM-GOLD 2.0 gives gender and case only to names that Icelandic has made its own."""
    from ..morphy.bin import bin_readings, compound_head

    if any(letter in "ðþæ" for letter in name.lower()) or name.isupper():
        return False
    if any(letter in "cqwz" for letter in name.lower()):
        return True
    known = bin_readings(name) or bin_readings(name.lower())
    return not known and len(compound_head(name.lower())) < 4
