"""Standard Unicode for MUFI's private-use letters, from their names in Menota's list."""

import re
import unicodedata
from pathlib import Path

import typer

from ...common.textfile import read_text
from ...normalizer.letters import MUFI_TABLE

_HEADING = (
    "# The private-use letters of the Medieval Unicode Font Initiative, in standard Unicode, with\n"
    "# the marks that bear on spelling. Computed from the Medieval Nordic Text Archive's list\n"
    "# (edited by Odd Einar Haugen) by `spacy project run menota-entities`. Do not edit.\n"
)
_ENTRY = re.compile(r'<!--\s*((?:COMBINING )?LATIN [^>]*?)\s*-->\s*<!ENTITY \w+\s+"&#x([EF]\w{3});')
# Words of a name that say nothing of which letter it is.
_SHAPE = re.compile(
    r"COMBINING|LATIN|SMALL|CAPITAL|ENLARGED|LETTER|LIGATURE|LIGATED|AND|FORM|LONG|INSULAR|ROTUNDA"
    r"|UNCIAL|(SEMI-)?CLOSED|NECKLESS|SQUARE|DOTLESS|DESCENDING|OPEN|TALL|GOTHIC|EXTENDED|BAR"
    r"|MIDDLE|HIGH|GERMAN|\(VEND\)"
)
_LETTERS = {
    **{"THORN": "þ", "ETH": "ð", "ZED": "z", "AE": "æ", "OE": "œ"},
    **{"AA": "ꜳ", "AO": "ꜵ", "AU": "ꜷ", "AV": "ꜹ", "AY": "ꜽ", "OO": "ꝏ"},
}
_SMALL_CAPITALS = dict(zip("glmnrst", "ɢʟᴍɴʀꜱᴛ", strict=True))
_MARKS = {"ACUTE": "\u0301", "OGONEK": "\u0328", "DOT ABOVE": "\u0307", "DIAERESIS": "\u0308"}


def mufi_table(entities: str) -> str:
    letters = {code: _spelled(name) for name, code in _ENTRY.findall(entities)}
    return _HEADING + "".join(f"{code}\t{text}\n" for code, text in sorted(letters.items()) if text)


def _spelled(name: str) -> str:
    """Empty for a sign that stands for no certain letters."""
    head, _, marks = name.partition(" WITH ")
    parts = [word for word in head.split() if not _SHAPE.fullmatch(word)]
    if not all(part in _LETTERS or part.isalpha() and len(part) <= 3 for part in parts):
        return ""
    letters = "".join(_LETTERS.get(part, part.lower()) for part in parts)
    if letters == "o" and "STROKE" in marks:
        letters = "ø"
    if "SMALL CAPITAL" in head:
        letters = _SMALL_CAPITALS.get(letters, letters)
    elif "CAPITAL" in head or "ENLARGED" in head:
        letters = letters.capitalize()
    kept = "".join(mark for word, mark in _MARKS.items() if word in marks and "LETTER" not in marks)
    return unicodedata.normalize("NFC", letters + kept) if letters else ""


def main(assets: Path) -> None:
    """Write the table into the package."""
    table = mufi_table(read_text(assets / "menota" / "menota-entities.txt"))
    MUFI_TABLE.write_text(table, "utf-8", newline="\n")


if __name__ == "__main__":
    typer.run(main)
