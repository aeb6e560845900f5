"""The table of Menota's character entities, from the list that Menota publishes."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from xml.parsers import expat

import typer

from ..common.errors import InputError
from ..common.textfile import read_text
from ..formats.xml.entities import MENOTA_TABLE, PREDEFINED

TEST_TEXTS = frozenset({"AM-162-a-zeta-fol", "Lbs-fragm-82", "NRA-norrfragm-62"})

_HEADING = (
    "# Entity names and code points, computed from the Medieval Nordic Text Archive's list\n"
    "# (edited by Odd Einar Haugen) by `spacy project run menota-entities`. Do not edit.\n"
)
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)


def entity_table(folder: Path) -> str:
    """A line for each entity, with its code points: those of the list, then the texts' own."""
    listed = _read_list(folder / "menota-entities.txt")
    used = {
        name
        for path in folder.glob("*.xml")
        if path.stem not in TEST_TEXTS
        for name in re.findall(r"&(\w+);", _COMMENT.sub("", read_text(path)))
    }
    unlisted = used - listed.keys() - PREDEFINED
    composed = {name: text for name in unlisted if (text := _compose(name, listed))}
    return (
        _HEADING
        + _rows(listed)
        + "# Not in the list, but used in its texts: composed of the parts of their names.\n"
        + _rows(composed)
    )


def _read_list(path: Path) -> dict[str, str]:
    entities: dict[str, str] = {}

    def declare(name: str, _: bool, text: str | None, *__: str | None) -> None:
        if text and name not in PREDEFINED:
            entities[name] = text

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = declare
    try:
        parser.Parse(f"<!DOCTYPE _ [{read_text(path)}]><_/>", True)
    except expat.ExpatError as error:
        raise InputError(str(path), error.lineno, "not a list of entities") from None
    return entities


def _compose(name: str, listed: Mapping[str, str]) -> str | None:
    """A name is a letter's and then its marks': `gmacr` is g with a macron."""
    marks = {
        key.removeprefix("comb"): text
        for key, text in listed.items()
        if unicodedata.combining(text[0])
    }
    for cut in range(len(name) - 1, 0, -1):
        letter, rest = name[0] if cut == 1 else listed.get(name[:cut], ""), name[cut:]
        above = marks.get(rest)
        # A letter above may have an accent of its own, as in `macutesup`.
        parts = f"{rest[0]}sup", rest[1:].removesuffix("sup")
        if not above and rest.endswith("sup") and marks.keys() >= set(parts):
            above = "".join(marks[part] for part in parts)
        if letter.isalpha() and above:
            return unicodedata.normalize("NFC", letter + above)
    return None


def _rows(entities: Mapping[str, str]) -> str:
    return "".join(
        f"{name}\t{' '.join(f'{ord(char):04X}' for char in text)}\n"
        for name, text in sorted(entities.items())
    )


def main(assets: Path) -> None:
    """Write the table into the package."""
    try:
        table = entity_table(assets / "menota")
    except InputError as error:
        raise SystemExit(str(error)) from None
    MENOTA_TABLE.write_text(table, "utf-8", newline="\n")


if __name__ == "__main__":
    typer.run(main)
