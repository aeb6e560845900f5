"""The one CoNLL-U parser: a file as sentences of rows that remember their line."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ..common.errors import InputError
from . import limits

FORMAT_VERSION = 1
VERSION_KEY = "icenlp_format"
COLUMNS = 10

_OTHER_ID = re.compile(r"\d+[-.]\d+")


class Row(NamedTuple):
    """The ten columns as written, without spaces around them."""

    id: str
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: str
    deprel: str
    deps: str
    misc: str
    line: int


class Block(NamedTuple):
    """A sentence, with all the comments since the one before but for the format's version."""

    comments: list[str]
    words: list[Row]
    # Multiword tokens and empty nodes, by the number of words before them.
    other_rows: dict[int, list[Row]]

    @property
    def metadata(self) -> dict[str, str]:
        return dict(map(split_comment, self.comments))


def split_comment(line: str) -> tuple[str, str]:
    """The key and the value of `# key = value`."""
    key, _, value = line[1:].partition("=")
    return key.strip(), value.strip()


def read_blocks(lines: Iterable[str], source: str) -> Iterator[Block]:
    block, length = Block([], [], {}), 0
    # Equal values in a sentence share a string, which halves the memory of an endless one.
    shared: dict[str, str] = {}
    for number, line in enumerate(map(str.strip, chain(lines, [""])), 1):
        if not line:
            if block.words:
                yield block
            block, length = Block([] if block.words else block.comments, [], {}), 0
            shared.clear()
        elif line[0] == "#":
            key, value = split_comment(line)
            if key == VERSION_KEY:
                _check_version(value, source, number)
            else:
                block.comments.append(line)
        elif (row := _read_row(line, source, number, shared)).id == str(len(block.words) + 1):
            length += len(row.form) + 1
            if length > limits.MAX_SENTENCE_LENGTH:
                raise limits.long_sentence(source, number)
            block.words.append(row)
        elif _OTHER_ID.fullmatch(row.id):
            block.other_rows.setdefault(len(block.words), []).append(row)
        else:
            raise wrong_number(row, len(block.words) + 1, source)


def wrong_number(row: Row, expected: int, source: str) -> InputError:
    hint = "; is a blank line missing or too many?" if row.id.isdecimal() else ""
    cause = f"expected word number {expected}, and found `{row.id}`{hint}"
    return InputError(source, row.line, cause)


def _read_row(line: str, source: str, number: int, shared: dict[str, str]) -> Row:
    columns = line.split("\t")
    if len(columns) != COLUMNS:
        cause = f"expected {COLUMNS} columns with tabs between them, and found {len(columns)}"
        raise InputError(source, number, cause)
    values = list(map(str.strip, columns))
    return Row._make((*map(shared.setdefault, values, values), number))


def _check_version(version: str, source: str, line: int) -> None:
    if not version.isdecimal() or int(version) > FORMAT_VERSION:
        cause = f"written in format {version}; upgrade spacy_icenlp to read it"
        raise InputError(source, line, cause)
