"""The character entities that stand in for a DTD, which is never fetched."""

from functools import cache
from html.entities import name2codepoint
from pathlib import Path

MENOTA_TABLE = Path(__file__).with_name("menota-entities.tsv")
PREDEFINED = frozenset({"amp", "apos", "gt", "lt", "quot"})


@cache
def standard_entities() -> dict[str, str]:
    """The ISO names that HTML 4 has too, such as `aacute` and `thorn`."""
    return {name: chr(code) for name, code in name2codepoint.items() if name not in PREDEFINED}


@cache
def menota_entities() -> dict[str, str]:
    lines = MENOTA_TABLE.read_text("utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {name: "".join(chr(int(code, 16)) for code in codes.split()) for name, codes in rows}
