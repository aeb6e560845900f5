# cython: language_level=3
"""What is known of a word before its sentence is read: from BÍN, name lists and a large corpus."""

from collections.abc import Mapping
from typing import Self

from ..common.database import bin_entries
from ..common.packing import pack, unpack
from ..common.table import TextTable

FILE = "knowledge.bin"
# `term` has a capital but is no name (DNA), and `word` is an ordinary word that starts a sentence.
KINDS = ("person", "place", "team", "organisation", "work", "people", "term", "word")
# The digits of a form in `usage`, after one for each kind: how common it is, and how often it is
# inside a sentence, has its capital there, follows a capitalised word and precedes one.
HABITS = ("count", "inside", "capital", "after-name", "before-name")
COUNT, INSIDE, CAPITAL = range(len(KINDS), len(KINDS) + 3)
# `usage`: a capitalised form's digits. `endings`: the usual kinds of forms that end so.
# `company`: the kinds of names after and before a word. `pairs`: how firmly two words belong
# together. `listed`: the kinds of a form or of a `name_key`. `heads`: the kind of a common noun.
TABLES = ("usage", "endings", "company", "pairs", "listed", "heads")
ENDING_LENGTHS = (6, 5, 4, 3, 2)
# In `listed`, the kind of a lower-case lemma of sport.
SPORT = "sport"
# BÍN's sections for each kind of name.
_SECTIONS = {
    "person": "ism erm föð móð ætt gæl hetja",
    "place": "örn göt lönd bær erl svf ölst erlb þor",
    "organisation": "fyr",
    "people": "ffl",
}
KIND_OF_SECTION = {section: kind for kind, own in _SECTIONS.items() for section in own.split()}
_STEM = 5
_SHORTEST_HEAD = 3


def stem(form: str) -> str:
    """Enough of a word to know it again in a long name, whatever its case."""
    return form.lower().replace("ö", "a")[:_STEM].rstrip("aiunrms")


def name_key(stems: list[str]) -> str:
    return " ".join(stems)


def sizes_key(first: str, second: str) -> str:
    """In `listed`, the key of the sizes of the long names that start with these words."""
    return f"{first[:3]} {second[:2]}…".replace("ö", "a")


def bin_sections(form: str) -> list[str]:
    """BÍN's classes of a form, such as `ism` for a given name and `göt` for a street."""
    return sorted({section for entry in bin_entries(form) for section in entry[3].split(",")})


class Knowledge:
    def __init__(self, tables: Mapping[str, TextTable]) -> None:
        self.tables = tables
        self.usage, self.endings, self.company, self.pairs, self.listed, self.heads = (
            tables[name].get for name in TABLES
        )
        # By their last letters, the longest first.
        self._heads: dict[str, list[str]] = {}
        for head in sorted(tables["heads"].keys(), key=len, reverse=True):
            self._heads.setdefault(head[-_SHORTEST_HEAD:], []).append(head)

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        return cls({name: TextTable(table) for name, table in unpack(data, FILE).items()})

    def to_bytes(self) -> bytes:
        return pack({name: table.data for name, table in self.tables.items()})

    def spelling(self, form: str) -> str:
        """The form under which a name is known, which may lack its capitals or its genitive -s."""
        if form.isupper() and len(form) > 4 or form.islower():
            return form.title() if self.usage(form.title()) or form.islower() else form
        if form.endswith("s") and not self.usage(form) and self.usage(form[:-1]):
            return form[:-1]
        return form

    def lacks_capital(self, form: str) -> bool:
        """Whether a lower-case form is mostly a name, as in a manuscript or a hasty message."""
        return self.usage(form.capitalize())[CAPITAL : CAPITAL + 1] > "2"

    def ending(self, form: str) -> str:
        lower = form.lower()
        for length in ENDING_LENGTHS:
            if digits := self.endings(lower[-length:]):
                return digits
        return ""

    def head(self, lemma: str) -> str:
        """The kind of thing that a noun stands for, by its last part."""
        for head in self._heads.get(lemma[-_SHORTEST_HEAD:], ()):
            if lemma.endswith(head) and len(lemma) - len(head) != 1:
                return self.heads(head)
        return ""
