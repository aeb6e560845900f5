"""BÍN, through the one handle that all stages share. No other module imports `islenska`.

Its exported class, `Bin`, adds guesses and a cache, of which the stages have their own, and gives
no word graphs. So this uses unexported parts; tests/common/test_database.py has what it assumes.
"""

from __future__ import annotations

import mmap
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from islenska import Ksnid
    from islenska.bincompress import BinCompressed

# Lemma, id, word class, section, form and mark: a plain tuple, since the analyser reads many.
Entry = tuple[str, int, str, str, str, str]
GraphName = Literal["all", "prefixes", "suffixes"]


class GradedEntry(NamedTuple):
    """An entry with what BÍN's editors think of it."""

    lemma: str
    bin_id: int
    word_class: str
    form: str
    mark: str
    # The word is in the core vocabulary of current, standard words.
    is_core: bool
    is_standard_form: bool
    # Not one of the words that `islenska` adds.
    is_official: bool
    # Added by `islenska` as a last part of compounds.
    is_suffix: bool


@cache
def _database() -> BinCompressed:
    from islenska.bincompress import BinCompressed

    return BinCompressed()


def open_bin() -> None:
    """Now, and not at the first look-up."""
    _database()


def in_bin(form: str) -> bool:
    # The look-up is in C, where a zero would end the word.
    return "\0" not in form and _database().contains(form)


def bin_entries(form: str) -> list[Entry]:
    """The entries of exactly this form, with those that `islenska` adds."""
    entries = []
    word = None
    # Its own `lookup` decodes every field of every entry anew.
    for bin_id, meaning, _ in () if "\0" in form else _database()._raw_lookup(form):
        if word != (word := bin_id):
            lemma, section = _database().lemma(bin_id)
        word_class, mark = _meaning(meaning)
        entries.append((lemma, bin_id, word_class, section, form, mark))
    return entries


@cache
def _meaning(number: int) -> tuple[str, str]:
    return _database().meaning(number)


def official_entries(form: str) -> list[GradedEntry]:
    """The entries of exactly this form that are BÍN's own."""
    rows = [] if "\0" in form else _database().lookup_ksnid(form)
    return [entry for entry in map(_graded, rows) if entry.is_official]


def bin_paradigm(bin_id: int) -> list[GradedEntry]:
    """All the forms of one word."""
    return list(map(_graded, _database().lookup_id(bin_id)))


def _graded(row: Ksnid) -> GradedEntry:
    return GradedEntry(
        row.ord,
        row.bin_id,
        row.ofl,
        row.bmynd,
        row.mark,
        is_core=row.birting == "K",
        is_standard_form=row.beinkunn == 1,
        is_official=row.bin_id < _database().begin_greynir_utg and row.birting not in ("G", "S"),
        is_suffix=row.birting == "S",
    )


def compound_parts(word: str) -> list[str]:
    """The split into known parts that has the longest last part. Empty if there is none."""
    return _database().compound_split(word)


def word_graph_data(name: GraphName) -> mmap.mmap:
    """All words, or the first or last parts of compounds, in the format of `wordgraph`."""
    from islenska.basics import data_file

    with Path(data_file(f"ordalisti-{name}.dawg.bin")).open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def in_word_graph(word: str) -> bool:
    """Whether the graph `all` has a word in just this letter case, as `islenska` reads it."""
    from islenska.dawgdictionary import Wordbase

    return word in Wordbase.dawg()
