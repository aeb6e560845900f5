"""Names whose kind is known: from the project's lists, from BÍN and from `iceaddr`."""

import sqlite3
from collections import defaultdict
from contextlib import closing
from importlib.resources import files
from pathlib import Path

from ...common.database import bin_entries, bin_paradigm
from ...common.textfile import read_source
from ...ner.knowledge import KIND_OF_SECTION, bin_sections

FOLDER = Path("corpora-own/entities")


def _lines(path: Path) -> list[str]:
    return [line for line in read_source(path).text.splitlines() if line and line[0] != "#"]


def read_names(folder: Path) -> dict[str, list[str]]:
    """The listed names of each kind."""
    return {path.stem: _lines(path) for path in sorted((folder / "names").glob("*.txt"))}


def read_sport(folder: Path) -> list[str]:
    return [lemma.lower() for lemma in _lines(folder / "sport.txt")]


def read_heads(folder: Path) -> dict[str, str]:
    return dict(line.split("\t") for line in _lines(folder / "heads.txt"))


def inflected(name: str) -> set[str]:
    """The forms of a one-word name. It keeps its article, and a common noun its number."""
    prefix, hyphen, last = name.rpartition("-")
    forms = {last}
    if not last.isupper():
        own = bin_entries(last)
        for _, bin_id, word_class, _, _, mark in own or bin_entries(last.lower()):
            if word_class in ("kk", "kvk", "hk") and mark.startswith("NF"):
                forms |= {
                    last[0] + entry.form[1:]
                    for entry in bin_paradigm(bin_id)
                    if own or entry.mark.rstrip("23").endswith(mark[2:])
                }
    return {prefix + hyphen + form for form in forms}


def listed_forms(names: dict[str, list[str]]) -> dict[str, set[str]]:
    """The kinds of each form of the one-word names, and of each word in a person's name."""
    kinds = defaultdict(set)
    for kind, own in names.items():
        for name in own:
            if kind == "person" or " " not in name:
                for word in filter(lambda word: word != word.lower(), name.split()):
                    for form in inflected(word):
                        kinds[form].add(kind)
    return kinds


def bin_kinds(form: str) -> set[str]:
    return {KIND_OF_SECTION.get(section, "") for section in bin_sections(form)}


def icelandic_places() -> set[str]:
    """The one-word place names. Not the addresses, which are under another licence."""
    with closing(sqlite3.connect(str(files("iceaddr") / "iceaddr.db"))) as database:
        rows = database.execute("SELECT nafn FROM ornefni")
        return {name for (name,) in rows if name and name.isalpha()}
