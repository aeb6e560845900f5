"""What BÍN says of a capitalised word: what it names, and whether it is an ordinary word too."""

from ..common.cache import Cache
from ..common.database import bin_entries, compound_parts
from ..ner.knowledge import KIND_OF_SECTION

ORDINARY = "ordinary"
NAME_MARKS = ("person", "place", "organisation", "people", ORDINARY)
# Farms have the names of people, and people of countries and towns. The better known counts.
_WELL_KNOWN_PLACES = frozenset({"lönd", "svf", "þor", "erl"})
_NOUNS = ("kk", "kvk", "hk")
# Shorter parts are in foreign names by chance.
_SHORTEST_PART = 4


def _name_kinds(form: str) -> frozenset[str]:
    sections = {section for entry in bin_entries(form) for section in entry[3].split(",")}
    kinds = {KIND_OF_SECTION[section] for section in sections if section in KIND_OF_SECTION}
    if "person" in kinds and "place" in kinds:
        kinds.remove("person" if sections & _WELL_KNOWN_PLACES else "place")
    return frozenset(kinds)


def _is_ordinary(form: str) -> bool:
    """Whether a word is a common noun without its capital."""
    word = form.lower()
    entries = bin_entries(word) if form[1:].islower() else []
    if not entries and form[1:].islower() and not word.isascii():
        parts = compound_parts(word)
        if len(parts) > 1 and min(map(len, parts)) >= _SHORTEST_PART:
            entries = bin_entries(parts[-1])
    return any(entry[2] in _NOUNS for entry in entries)


name_kinds = Cache(_name_kinds)
is_ordinary = Cache(_is_ordinary)
