"""What BÍN says that a name is a name of."""

from functools import lru_cache

from ..common.cache import WORD_FORMS
from ..common.database import bin_entries

# BÍN's sections for each class. A form in several has the first.
_SECTIONS = {
    "place": frozenset({"lönd", "borg", "svf", "þor"}),
    "person": frozenset({"ism", "erm", "föð", "móð", "gæl", "ætt"}),
    "site": frozenset({"örn", "göt", "erl", "bær", "ögr"}),
    "body": frozenset({"fyr", "ffl"}),
}
NAME_CLASSES = ("person", "place", "body")


@lru_cache(maxsize=WORD_FORMS)
def name_class(form: str) -> str:
    """One of `NAME_CLASSES`, or empty."""
    sections = {section for entry in bin_entries(form) for section in entry[3].split(",")}
    found = next((name for name, own in _SECTIONS.items() if own & sections), "")
    return "place" if found == "site" else found
