"""The Icelandic Error Corpus: modern text as it was written and as proofreaders corrected it."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from ...common.errors import InputError
from ...common.spelling import repair_unicode

GENRES = ("essays", "onlineNews", "wikipedia")
_ONE_IN_FOR_TESTING = 5


class Revision(NamedTuple):
    """A correction, with its place among the original and among the corrected tokens."""

    kinds: tuple[str, ...]
    original: range
    corrected: range


class Sentence(NamedTuple):
    number: str
    original: list[str]
    corrected: list[str]
    revisions: list[Revision]


def corpus_files(assets: Path, genre: str | None = None, *, test: bool = False) -> list[Path]:
    """The files to develop on, or with `test` the others: every fifth of a genre, by name."""
    folder = assets / "iceerror"
    if not folder.is_dir():
        raise InputError(str(folder), None, "this corpus is missing; see docs/training.md")
    return [
        path
        for name in ([genre] if genre else GENRES)
        for index, path in enumerate(sorted((folder / name).rglob("*.xml"), key=Path.as_posix), 1)
        if (index % _ONE_IN_FOR_TESTING == 0) == test
    ]


def read_sentences(path: Path) -> Iterator[Sentence]:
    try:
        root = ElementTree.parse(path).getroot()
    except ElementTree.ParseError as error:
        raise InputError(str(path), error.position[0], "malformed XML") from None
    for element in root.iterfind(".//{*}s"):
        sentence = Sentence(element.get("n", ""), [], [], [])
        _read(element, sentence, (sentence.original, sentence.corrected))
        if sentence.original or sentence.corrected:
            yield sentence


def _read(parent: ElementTree.Element, sentence: Sentence, sides: tuple[list[str], ...]) -> None:
    for element in parent:
        name = element.tag.rpartition("}")[2]
        if name in ("w", "c"):
            for side in sides:
                side += repair_unicode("".join(element.itertext())).split()
        elif name == "revision":
            original, corrected = len(sentence.original), len(sentence.corrected)
            _read(element, sentence, sides)
            sentence.revisions.append(
                Revision(
                    tuple(error.get("xtype", "") for error in element.iterfind("{*}errors/*")),
                    range(original, len(sentence.original)),
                    range(corrected, len(sentence.corrected)),
                )
            )
        elif name in ("original", "corrected"):
            own = getattr(sentence, name)
            _read(element, sentence, tuple(side for side in sides if side is own))
        else:
            _read(element, sentence, sides)
