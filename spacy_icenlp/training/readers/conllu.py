"""CoNLL-U as rows that remember their line."""

from collections.abc import Iterator
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source

COLUMNS = 10


class Row(NamedTuple):
    line: int
    form: str
    lemma: str
    xpos: str
    feats: str
    # The head's place in the sentence, from 0; -1 for none.
    head: int
    relation: str
    ifd_tag: str
    # For the first of several rows that are written as one word: that word, and how many they are.
    written: str = ""
    parts: int = 1


class Tree(NamedTuple):
    name: str
    rows: list[Row]


def read_conllu(source: Source) -> Iterator[Tree]:
    name, written, parts = "", "", 1
    rows: list[Row] = []
    for line, text in enumerate([*source.text.split("\n"), ""], 1):
        if text.startswith("#"):
            if text.startswith("# sent_id"):
                name = text.partition("=")[2].strip()
        elif text.strip():
            fields = text.strip().split("\t")
            if len(fields) != COLUMNS:
                cause = f"expected {COLUMNS} columns with tabs between them, found {len(fields)}"
                raise InputError(source.name, line, cause)
            number, form, lemma, _, xpos, feats, head, relation, _, misc = fields
            if number == str(len(rows) + 1):
                tag = misc.partition("IFD_tag=")[2].partition("|")[0]
                place = int(head) - 1 if head.isdecimal() else -1
                lemma = "" if lemma == "_" else lemma
                rows.append(
                    Row(line, form, lemma, xpos, feats, place, relation, tag, written, parts)
                )
                written, parts = "", 1
            elif number.startswith(f"{len(rows) + 1}-") and number.split("-", 1)[1].isdecimal():
                written, parts = form, max(1, int(number.split("-")[1]) - len(rows))
            elif not number.startswith(f"{len(rows)}."):
                cause = f"expected word number {len(rows) + 1}, found {number!r}"
                raise InputError(source.name, line, cause)
        elif rows:
            yield Tree(name, rows)
            name, rows = "", []
