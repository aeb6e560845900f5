"""JSON that is not a record a line: an array of records, or records spread over lines."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ..common.textfile import MAX_LINE_LENGTH
from .inputfile import InputFile
from .interface import InputFormat
from .jsonl import TOO_DEEP, read_records
from .table import TEXT_COLUMN

_NOT_SPACE = re.compile(r"\S")
# An error this near the end of what has been read may be only a word or an escape cut in two.
_LONGEST_WORD = 12


class _Values:
    """Reads a value at a time, so that an array of any length takes little memory."""

    def __init__(self, file: InputFile) -> None:
        self._file, self._pieces = file, file.text()
        self._decoder = json.JSONDecoder()
        self._text, self._at, self._line = "", 0, 1

    def __iter__(self) -> Iterator[tuple[int, Any]]:
        while mark := self._peek():
            if mark != "[":
                yield self._value()
                continue
            self._at += 1
            while self._peek() != "]":
                yield self._value()
                if self._peek() not in (",", "]"):
                    cause = "expected , or ]" if self._peek() else "the array is cut short"
                    raise self._file.error(self._line, cause)
                self._at += self._peek() == ","
            self._at += 1

    def _peek(self) -> str:
        """The next character that is not white space, or none at the end."""
        while not (mark := _NOT_SPACE.search(self._text, self._at)):
            self._go_to(len(self._text))
            if not self._read_more():
                return ""
        self._go_to(mark.start())
        return mark[0]

    def _go_to(self, place: int) -> None:
        self._line += self._text.count("\n", self._at, place)
        self._at = place

    def _read_more(self) -> bool:
        """As much again as is held, so that a long value is tried only a few times."""
        parts = [self._text[self._at :]]
        if len(parts[0]) > MAX_LINE_LENGTH:
            cause = f"the record is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            raise self._file.error(self._line, cause)
        length = 0
        for piece in self._pieces:
            parts.append(piece)
            length += len(piece)
            if length >= len(parts[0]):
                break
        if length:
            self._text, self._at = "".join(parts), 0
        return length > 0

    def _value(self) -> tuple[int, Any]:
        while True:
            try:
                value, end = self._decoder.raw_decode(self._text, self._at)
            except json.JSONDecodeError as error:
                may_go_on = error.msg.startswith("Unterminated") or (
                    error.pos + _LONGEST_WORD >= len(self._text)
                )
                if may_go_on and self._read_more():
                    continue
                self._go_to(error.pos)
                cause = error.msg.removesuffix(" at").removesuffix(" starting")
                raise self._file.error(self._line, f"not valid JSON: {cause}") from None
            except (RecursionError, ValueError):
                raise self._file.error(self._line, TOO_DEEP) from None
            line = self._line
            self._go_to(end)
            return line, value


def _is_json(file: InputFile) -> bool:
    is_named = file.suffix == ".json"
    start = r"\s*([^{\s]|\{\s*\n)" if is_named else r'\s*(\[\s*\{\s*|\{[ \t]*\n\s*)"'
    return bool(re.match(start, file.start))


FORMATS = (
    InputFormat(
        "json",
        lambda file: read_records(_Values(file), file),
        (".json",),
        _is_json,
        options=(TEXT_COLUMN,),
    ),
)
