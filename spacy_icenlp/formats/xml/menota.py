"""The words of a Menota text, each at all its levels and with its editors' annotation."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...common.spelling import repair_unicode
from ...common.textfile import read_blocks
from ..inputfile import InputFile
from .parsing import End, Event, Start, parse
from .running import RunningText
from .selection import Role, Selector, is_level


class MenotaWord(NamedTuple):
    """A level or an attribute that the editors do not give is empty."""

    # What the command reads by default.
    text: str
    facs: str
    dipl: str
    norm: str
    lemma: str
    msa: str
    is_punctuation: bool
    # From the nearest `xml:lang`.
    language: str
    # The same for the words of one paragraph, heading or line of verse.
    block: int
    line: int


def read_words(path: str | Path, reading: str = "edited") -> Iterator[MenotaWord]:
    """The words and marks that the command reads at any level, in order."""
    source = str(path)
    file = InputFile(read_blocks(path), source, source, lambda text: [])
    events = parse(file.text(file.xml_encoding), source)
    block = 0
    around: list[Start] = []
    # The events of a word, and whether it is read.
    held: list[Event] = []
    is_read = False
    for event, role in Selector(source, None, reading).steps(events):
        block += role in (Role.BLOCK, Role.DOCUMENT)
        if isinstance(event, Start):
            if not held and is_level(event) and around:
                # A numeral may have levels without a `w` around them.
                held = [around[-1]]
            around.append(event)
        is_read |= role in (Role.TOKEN, Role.LEVEL)
        if held or is_read:
            held.append(event)
        if isinstance(event, End):
            if held and event.start is held[0]:
                if is_read:
                    yield _word(held, around, source, reading, block)
                held, is_read = [], False
            around.pop()


def _word(
    events: list[Event], around: list[Start], source: str, reading: str, block: int
) -> MenotaWord:
    def text_at(level: str | None) -> str:
        running = RunningText()
        for event, role in Selector(source, level, reading).steps([around[0], *events]):
            running.add(event, role)
        return repair_unicode(running.text()).strip()

    start = around[-1]
    levels = {event.name for event in events if isinstance(event, Start) and is_level(event)}
    values = {key.rpartition(":")[2]: value.strip() for key, value in start.attributes.items()}
    languages = (element.attributes.get("xml:lang") for element in reversed(around))
    facs, dipl, norm = (
        text_at(name) if name in levels else "" for name in ("facs", "dipl", "norm")
    )
    return MenotaWord(
        norm or text_at(None),
        facs,
        dipl,
        norm,
        lemma=repair_unicode(values.get("lemma", "")),
        msa=values.get("msa", ""),
        is_punctuation=start.name in ("pc", "punct", "c"),
        language=next(filter(None, languages), ""),
        block=block,
        line=start.line,
    )
