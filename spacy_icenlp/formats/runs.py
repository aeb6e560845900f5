"""From the text of a marked-up document, in runs and blocks, to passages that know their lines."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple, cast

from ..common.hyphenation import is_divided
from ..common.spelling import SOFT_HYPHEN, repair_unicode
from .inputfile import InputFile
from .sentence import Item, Origin
from .text import PASSAGE_LENGTH, in_pieces, read_passages


class Run(NamedTuple):
    """Text that goes on from the run before it, even within a word.

    Its white space is one space. So are its line ends, but for those that may divide a word.
    """

    text: str
    line: int


# The end of a paragraph, heading or cell, and so of a sentence.
BLOCK_END = Run("\n\n", 0)
# A line end that shows in the document. Two in a row end a block.
LINE_END = Run("\n", 0)


def read_runs(events: Iterable[Run | Item], file: InputFile) -> Iterator[Item]:
    """Passages of the runs, and the other items in their places. Those end a block too."""
    offset = 0
    for is_run, group in groupby(events, lambda event: isinstance(event, Run)):
        if not is_run:
            yield from cast(Iterator[Item], group)
            continue
        layout = _Layout()
        pieces = layout.pieces(cast(Iterator[Run], group))
        start = Origin(offset=offset)
        for passage in read_passages(pieces, file.source, file.segment, start, layout.last_line):
            if lines := layout.take(len(passage.text.split())):
                passage.origin = passage.origin._replace(line=lines[0], lines=lines)
                yield passage
            offset += len(passage.text)


def line_runs(text: str, line: int) -> Iterator[Run]:
    """Text whose line ends all show."""
    for index, part in enumerate(text.split("\n")):
        if index:
            yield LINE_END
        yield Run(part, line + index)


class _Layout:
    """Lays runs out as plain text, and notes the file's line for each stretch between spaces."""

    def __init__(self) -> None:
        self._lines: list[int] = []
        self._last_word, self._last_line = "", 1
        # What has come since the last word.
        self._has_space = self._is_wrapped = self._has_soft_hyphen = False
        self._line_ends = 0

    def last_line(self, _: int) -> int:
        return self._last_line

    def take(self, count: int) -> tuple[int, ...]:
        lines = tuple(self._lines[:count])
        del self._lines[:count]
        return lines + (self._last_line,) * (count - len(lines))

    def pieces(self, runs: Iterable[Run]) -> Iterator[str]:
        parts: list[str] = []
        length = 0
        for run in runs:
            if run is BLOCK_END or run is LINE_END:
                self._line_ends += len(run.text)
                continue
            for index, line in enumerate(run.text.split("\n")):
                self._is_wrapped |= index > 0
                if part := self._place(line, run.line + index):
                    parts.append(part)
                    length += len(part)
                if length >= PASSAGE_LENGTH // 8:
                    yield from in_pieces("".join(parts))
                    parts, length = [], 0
        if self._last_word:
            yield "".join(parts) + BLOCK_END.text

    def _place(self, line: str, number: int) -> str:
        text = repair_unicode(line)
        words = text.split()
        self._has_space |= text[:1].isspace()
        part = ""
        if words:
            gap = self._gap() if self._last_word else ""
            self._lines += [number] * (len(words) - bool(self._last_word and not gap))
            part = gap + " ".join(words)
            self._last_word, self._last_line = words[-1], number
            self._has_space, self._line_ends = text[-1].isspace(), 0
            self._is_wrapped = self._has_soft_hyphen = False
        # The repair has dropped it.
        self._has_soft_hyphen |= line.rstrip().endswith(SOFT_HYPHEN)
        return part

    def _gap(self) -> str:
        if self._line_ends > 1:
            return BLOCK_END.text
        if self._line_ends or self._is_wrapped:
            if self._has_soft_hyphen:
                return SOFT_HYPHEN + "\n"
            may_divide = len(self._last_word) > 1 and is_divided(self._last_word[-1] + "\na")
            return "\n" if self._line_ends or may_divide else " "
        return " " * self._has_space
