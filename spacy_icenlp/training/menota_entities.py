"""The table of Menota's character entities, from the list that Menota publishes."""

from pathlib import Path
from xml.parsers import expat

from ..common.errors import InputError
from ..common.textfile import read_text
from ..formats.xml.entities import PREDEFINED

_HEADING = (
    "# Entity names and code points, computed from the Medieval Nordic Text Archive's list\n"
    "# (edited by Odd Einar Haugen) by `spacy project run menota-entities`. Do not edit.\n"
)


def entity_table(path: Path) -> str:
    """A line for each entity that the DTD at `path` declares: its name and its code points."""
    entities: dict[str, str] = {}
    parser = expat.ParserCreate()
    parser.EntityDeclHandler = lambda name, _, text, *__: entities.setdefault(name, text or "")
    try:
        parser.Parse(f"<!DOCTYPE _ [{read_text(path)}]><_/>", True)
    except expat.ExpatError as error:
        raise InputError(str(path), error.lineno, "not a list of entities") from None
    return _HEADING + "".join(
        f"{name}\t{' '.join(f'{ord(char):04X}' for char in entities[name])}\n"
        for name in sorted(entities.keys() - PREDEFINED)
    )
