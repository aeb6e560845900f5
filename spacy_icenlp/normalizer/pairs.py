"""Two-column files of old and modern forms: archaic lexicons and training pairs."""

from collections.abc import Iterator
from typing import NamedTuple

from ..common.errors import InputError
from ..common.textfile import Source


class Pair(NamedTuple):
    old: str
    modern: str
    line: int


def read_rows(source: Source, columns: tuple[str, ...]) -> Iterator[tuple[int, list[str]]]:
    """The numbered lines of a tab-separated file, less comments and blank lines."""
    for number, line in enumerate(source.text.split("\n"), 1):
        cells = [_unquote(cell.strip()) for cell in line.rstrip().split("\t")]
        if not any(cells) or cells[0].startswith("#"):
            continue
        if len(cells) != len(columns):
            cause = (
                f"expected {len(columns)} columns with a tab between them "
                f"({', '.join(columns)}), but found {len(cells)}"
            )
            raise InputError(source.name, number, cause)
        if "" in cells:
            raise InputError(source.name, number, f"the {columns[cells.index('')]} is missing")
        yield number, cells


def read_pairs(source: Source) -> list[Pair]:
    pairs = []
    for line, (old, modern) in read_rows(source, ("old form", "modern form")):
        if len(old.split()) > 1:
            cause = f"the old form {old!r} is several tokens; give each a line of its own"
            raise InputError(source.name, line, cause)
        pairs.append(Pair(old, " ".join(modern.split()), line))
    return pairs


def read_lexicon(source: Source) -> dict[str, str]:
    """An archaic lexicon, by old form in small letters."""
    entries: dict[str, tuple[str, int]] = {}
    for old, modern, line in read_pairs(source):
        # A capital on both sides says nothing about the word: the token's own capitals decide.
        modern = modern.lower() if old[0].isupper() else modern
        known, known_line = entries.setdefault(old.lower(), (modern, line))
        if known != modern:
            cause = f"{old!r} is already given as {known!r} on line {known_line}"
            raise InputError(source.name, line, cause)
    return {old: modern for old, (modern, _) in entries.items()}


def keep_capitals(written: str, modern: str) -> str:
    if len(written) > 1 and written.isupper():
        return modern.upper()
    return modern[:1].upper() + modern[1:] if written[:1].isupper() else modern


def _unquote(cell: str) -> str:
    """Spreadsheets may put quotes round every cell."""
    if len(cell) > 1 and cell[0] == cell[-1] == '"':
        return cell[1:-1].replace('""', '"').strip()
    return cell
