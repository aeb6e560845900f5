"""A column of a CSV or TSV table: a document a row, with the other columns as its meta."""

import csv
import re
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ..common.textfile import MAX_LINE_LENGTH
from .inputfile import InputFile
from .interface import InputFormat, Option
from .sentence import Origin, Passage
from .text import in_pieces, read_passages, read_text

TEXT_COLUMN = Option(
    "--text-column",
    "The column of a table, or the key in JSON, that has the text. A number counts columns from 1 "
    "in a table with no header.",
    "NAME",
)

_SUFFIXES = (".csv", ".tsv", ".tab")
_DELIMITERS = "\t;,|"
_USUAL_NAMES = ("text", "texti")
# Excel's way to name the delimiter.
_DELIMITER_LINE = re.compile(r'"?sep=(.)"?[ \t]*\n')
# A title or a note may stand above the header.
_ROWS_THAT_SHOW_LAYOUT = 20

Row = tuple[int, list[str]]


class _Layout(NamedTuple):
    delimiter: str
    # The line of the header, or 0.
    header: int
    column: int


def read_table(file: InputFile) -> Iterator[Passage]:
    layout = _find_layout(file)
    if layout is not None:
        return _read_column(file, layout)
    wanted, names = file.options.get(TEXT_COLUMN.key), _header(file)
    if not file.start.strip() or not (wanted or names):
        return read_text(file)
    found = ", ".join(name[:40] for name in names or [file.start.strip().partition("\n")[0]])
    if wanted:
        raise file.error(None, f"the table has no column `{wanted}`; its first row has: {found}")
    cause = f"say which column has the text with {TEXT_COLUMN.flag}, or use --from text"
    raise file.error(None, f"{cause}; the first row has: {found}")


def _read_column(file: InputFile, layout: _Layout) -> Iterator[Passage]:
    names: list[str] = []
    unnamed: set[str] = set()
    count, short = 0, []
    width = 0 if layout.header else len(_first_rows(file, layout.delimiter)[0][1])
    for line, cells in _rows(file.lines(), layout.delimiter, file):
        if line < layout.header:
            warnings.warn(f"{file.source}:{line}: a row above the header is not read", stacklevel=2)
            continue
        if not names:
            width = width or len(cells)
            names = _column_names(cells if layout.header else [""] * width)
            if layout.header:
                # Such as the one after a delimiter that ends each line.
                unnamed = set(names) - set(map(str.strip, cells))
                continue
        if any(cell.strip() for cell in cells[width:]):
            cause = f"the row has {len(cells)} cells, and the first has {width}"
            raise file.error(line, f"{cause}; put quotes around a cell with {layout.delimiter!r}")
        count += 1
        if len(cells) < width:
            short.append(line)
        if len(cells) <= layout.column:
            continue
        meta = dict(zip(names, cells, strict=False))
        text = meta.pop(names[layout.column])
        meta = {key: value for key, value in meta.items() if value or key not in unnamed}
        name = next((meta[key].strip() for key in meta if key.lower() == "id"), "")
        line += sum(cell.count("\n") for cell in cells[: layout.column])
        origin = Origin(line, 0, name or f"{file.name}#{count}", meta=meta)
        yield from read_passages(in_pieces(text), file.source, file.segment, origin)
    if short:
        more = f", as do {len(short) - 1:,} more" if len(short) > 1 else ""
        message = f"{file.source}:{short[0]}: the row has fewer cells than the first{more}"
        warnings.warn(message, stacklevel=2)


def _column_names(header: list[str]) -> list[str]:
    """A column with no name of its own goes by its number."""
    names: dict[str, None] = {}
    for number, name in enumerate(map(str.strip, header), 1):
        while not name or name in names:
            name = f"{name} {number}".strip()
        names[name] = None
    return list(names)


def _rows(lines: Iterable[str], delimiter: str, file: InputFile | None = None) -> Iterator[Row]:
    """The rows that are not empty. Without a file to blame, bad quoting is let pass."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_LENGTH))
    numbered = enumerate(lines, 1)
    again: deque[tuple[int, str]] = deque()
    taken: list[tuple[int, str]] = []

    def take() -> Iterator[str]:
        while entry := again.popleft() if again else next(numbered, None):
            taken.append(entry)
            yield entry[1] + "\n"

    while True:
        taken.clear()
        try:
            # With tabs, a space at the start of a cell is the text's own.
            reader = csv.reader(
                take(), delimiter=delimiter, strict=True, skipinitialspace=delimiter != "\t"
            )
            cells = next(reader, None)
        except csv.Error:
            if delimiter == "\t":
                # Most programs write tabs with no quoting at all.
                cells = taken[0][1].split(delimiter)
                again.extendleft(reversed(taken[1:]))
            elif file is None:
                cells = next(csv.reader((line for _, line in taken), delimiter=delimiter))
            else:
                cause = 'a quoted cell is not closed, or has a " in it that is not doubled'
                raise file.error(taken[0][0], cause) from None
        if cells is None:
            return
        number, line = taken[0]
        if "".join(cells).strip() and not (number == 1 and _DELIMITER_LINE.match(line + "\n")):
            yield number, cells


def _first_rows(file: InputFile, delimiter: str) -> list[Row]:
    lines = file.long_start.split("\n")
    # The last line may be cut short.
    lines = lines if file.is_all_in_head or len(lines) == 1 else lines[:-1]
    return list(islice(_rows(lines, delimiter), _ROWS_THAT_SHOW_LAYOUT))


def _delimiters(file: InputFile) -> str:
    named = _DELIMITER_LINE.match(file.start)
    return named[1] if named else _DELIMITERS


def _find_layout(file: InputFile) -> _Layout | None:
    wanted = file.options.get(TEXT_COLUMN.key, "").strip()
    names = (wanted.casefold(),) if wanted else _USUAL_NAMES
    if wanted.isdecimal() and (layout := _numbered_layout(file, int(wanted[:9]) - 1)):
        return layout
    found: list[tuple[int, int, int, str, list[int]]] = []
    for delimiter in _delimiters(file):
        for index, (line, cells) in enumerate(_first_rows(file, delimiter)):
            cells = [cell.strip() for cell in cells]
            columns = [at for at, cell in enumerate(cells) if cell == wanted != ""]
            columns = columns or [at for at, cell in enumerate(cells) if cell.casefold() in names]
            # A word alone on a later line is no header, unless it was asked for.
            if columns and (wanted or len(cells) > 1 or not index):
                found.append((line, -len(cells), len(found), delimiter, columns))
                break
    if not found:
        return None
    line, _, _, delimiter, columns = min(found)
    if len(columns) > 1 and file.suffix in _SUFFIXES:
        numbers = " and ".join(str(at + 1) for at in columns)
        raise file.error(line, f"columns {numbers} could both be the text; rename one")
    return _Layout(delimiter, line, columns[0])


def _numbered_layout(file: InputFile, column: int) -> _Layout | None:
    """The first row is data, unless it calls the column `text`."""
    delimiter = _even_delimiter(file) or "\t"
    for line, cells in _first_rows(file, delimiter)[:1]:
        if 0 <= column < len(cells):
            is_header = cells[column].strip().casefold() in _USUAL_NAMES
            return _Layout(delimiter, line * is_header, column)
    return None


def _even_delimiter(file: InputFile) -> str | None:
    """One that gives nearly every row the same number of cells, and is not prose's own comma."""
    for delimiter in _delimiters(file):
        rows = [cells for _, cells in _first_rows(file, delimiter)]
        widths = [len(cells) for cells in rows]
        width = max(widths, key=widths.count, default=0)
        is_prose = delimiter in ",;" and not re.search(rf'{delimiter}(?:[^\s\d]| ")', file.start)
        is_prose &= not re.search(rf"[^\d\s]{delimiter}\d", file.start)
        if width > 1 and widths.count(width) >= 0.7 * len(rows) and not is_prose:
            return delimiter
    return None


def _header(file: InputFile) -> list[str]:
    """The first full row, if this looks like a table."""
    if delimiter := _even_delimiter(file):
        return max((cells for _, cells in _first_rows(file, delimiter)), key=len)
    return []


def _is_table(file: InputFile) -> bool:
    if file.suffix in _SUFFIXES:
        return TEXT_COLUMN.key in file.options or _find_layout(file) is not None
    if TEXT_COLUMN.key in file.options:
        layout = _find_layout(file)
        return bool(layout and layout.header == 1) or bool(_header(file))
    if file.is_all_in_head and "\n" not in file.long_start.strip():
        return False
    first_line = file.start.lstrip().partition("\n")[0].casefold()
    if file.suffix == ".txt" or not any(name in first_line for name in _USUAL_NAMES):
        return False
    return any(name.strip().casefold() in _USUAL_NAMES for name in _header(file))


FORMATS = (
    InputFormat("csv", read_table, _SUFFIXES, _is_table, options=(TEXT_COLUMN,)),
    InputFormat("tsv", read_table),
)
