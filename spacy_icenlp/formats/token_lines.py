"""Files with a token a line, and where their sentences end."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from ..common.errors import InputError
from . import limits
from .sentence import Origin, Sentence

Row = tuple[int, str]

_LINES_THAT_SHOW_LAYOUT = 1000
_STOPS = frozenset(".?!")
_CLOSING_MARKS = frozenset("“”’»)]")


def peek(lines: Iterable[str]) -> tuple[list[str], Iterator[str]]:
    """The lines that show a file's layout, and all of its lines."""
    lines = iter(lines)
    head = list(islice(lines, _LINES_THAT_SHOW_LAYOUT))
    return head, chain(head, lines)


def read_token_lines(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    head, lines = peek(lines)
    has_spaces = [" " in line.strip() for line in head if line.strip()]
    if sum(has_spaces) * 2 > len(has_spaces):
        cause = "most lines have several words, but each is read as one token"
        warnings.warn(f"{source}: {cause}; for text, give -lf 2 or -lf 3", stacklevel=2)
    for rows in group_rows(lines, source):
        for number, line in rows:
            if "\t" in line:
                raise InputError(source, number, "expected one token, and found a tab in it")
        yield from_rows(rows, [line for _, line in rows])


def from_rows(rows: list[Row], words: list[str]) -> Sentence:
    return Sentence(words, origin=Origin(rows[0][0]), lines=[number for number, _ in rows])


def group_rows(
    lines: Iterable[str], source: str, word_of: Callable[[str], str] = str
) -> Iterator[list[Row]]:
    """A blank line ends a sentence. In a file that starts without any, a stop does too.

    `word_of` finds the word in a line's first item.
    """
    head, lines = peek(line.strip() for line in lines)
    ends_at_stops = "\n\n" not in "\n".join(head).strip("\n")
    rows: list[Row] = []
    length, after_stop = 0, False
    for number, line in enumerate(lines, 1):
        word = word_of(line.split(None, 1)[0]) if line else ""
        is_closing = word in _STOPS or word in _CLOSING_MARKS
        goes_on = is_closing or word[:1].islower() or word == ","
        if rows and (not line or (ends_at_stops and after_stop and not goes_on)):
            yield rows
            rows, length, after_stop = [], 0, False
        if line:
            rows.append((number, line))
            after_stop = word in _STOPS or (after_stop and is_closing)
            length += len(word) + 1
            if length > limits.MAX_SENTENCE_LENGTH:
                raise limits.long_sentence(source, rows[0][0])
    if rows:
        yield rows
