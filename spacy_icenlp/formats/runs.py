"""From the text of a marked-up document, in runs and blocks, to passages that know their lines."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple, cast

from ..common.spelling import repair_unicode
from .inputfile import InputFile
from .sentence import Item, Origin
from .text import PASSAGE_LENGTH, in_pieces, read_passages


class Run(NamedTuple):
    """Text that goes on from the run before it, even within a word."""

    text: str
    line: int
    # False where its line ends are not the file's, as for `<br>`.
    spans_lines: bool = True


# The end of a paragraph, heading or cell, and so of a sentence.
BLOCK_END = Run("\n\n", 0)

_SPACES = re.compile(r"[^\S\n]{2,}|[^\S\n ]")


def read_runs(
    events: Iterable[Run | Item], file: InputFile, origin: Origin | None = None
) -> Iterator[Item]:
    """Passages of the runs, and the other items in their places. Those end a block too.

    White space within a block becomes one space, or one line end if it holds any.
    """
    origin = origin or Origin(offset=0)
    for is_run, group in groupby(events, lambda event: isinstance(event, Run)):
        if not is_run:
            yield from cast(Iterator[Item], group)
            continue
        layout = _Layout()
        pieces = layout.pieces(cast(Iterator[Run], group))
        start = origin._replace(line=0)
        for passage in read_passages(pieces, file.source, file.segment, start, layout.line_at):
            lines = layout.take(passage.origin.line, passage.text.count("\n"))
            passage.origin = passage.origin._replace(line=lines[0], lines=lines)
            origin = origin._replace(offset=(passage.origin.offset or 0) + len(passage.text))
            yield passage


class _Layout:
    """Lays runs out as plain text, and notes the file's line for each of its lines."""

    def __init__(self) -> None:
        self._lines: list[int] = []
        self._first = 0

    def line_at(self, index: int) -> int:
        return self._lines[min(index - self._first, len(self._lines) - 1)]

    def take(self, first: int, breaks: int) -> tuple[int, ...]:
        """The lines of a passage. Those before it are forgotten."""
        del self._lines[: first - self._first]
        self._first = first
        return tuple(map(self.line_at, range(first, first + breaks + 1)))

    def pieces(self, runs: Iterable[Run]) -> Iterator[str]:
        parts: list[str] = []
        length, gap, has_begun = 0, "", False
        for run in runs:
            if run is BLOCK_END:
                gap = run.text
                continue
            for index, line in enumerate(_SPACES.sub(" ", repair_unicode(run.text)).split("\n")):
                if index and "\n" not in gap:
                    gap = "\n"
                gap = gap or " " * line.startswith(" ")
                if not (words := line.strip(" ")):
                    continue
                number = run.line + index * run.spans_lines
                self._lines += [number] * (gap.count("\n") if has_begun else 1)
                parts.append(gap + words if has_begun else words)
                length += len(words)
                gap, has_begun = " " * line.endswith(" "), True
                if length >= PASSAGE_LENGTH // 8:
                    yield from in_pieces("".join(parts))
                    parts, length = [], 0
        if has_begun:
            yield "".join(parts) + BLOCK_END.text
