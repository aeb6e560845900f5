"""The text of WordprocessingML, as runs. A paragraph's number stands for its line."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .runs import BLOCK_END, LINE_END, Run
from .xml.parsing import End, Event, Start, Text

# Deleted and moved-away text, earlier formatting, tab stops, and pronunciations above words.
_UNREAD = frozenset({"del", "moveFrom", "pPrChange", "rPrChange", "tabs", "tabLst", "rt"})
_CHARACTERS = {"tab": " ", "ptab": " ", "noBreakHyphen": "-", "softHyphen": "\u00ad"}
# A note's mark stands between words, or between a word and its stop.
_NOTE_MARKS = frozenset({"footnoteReference", "endnoteReference"})


@dataclass
class _Paragraph:
    number: int
    # Its end is a tracked deletion, or it holds only the next one's large first letter.
    runs_on: bool = False
    # Its text boxes. They come after it, so that they part no sentence.
    boxes: list[Run] = field(default_factory=list)


class WordText:
    def __init__(self) -> None:
        self._count = 0
        self._open: list[_Paragraph] = []
        self._runs: list[Run] = []
        # The boxes of paragraphs that have run on.
        self._waiting: list[Run] = []
        self._texts = 0
        # For each open choice between forms of the same content, the count of texts before it.
        self._choices: list[int] = []
        self._after_note = False

    def runs(self, events: Iterable[Event]) -> Iterator[Run]:
        path: list[str] = []
        unread: Start | None = None
        for event in events:
            if unread:
                unread = None if isinstance(event, End) and event.start is unread else unread
            elif isinstance(event, Text):
                if path[-1:] == ["t"]:
                    self._add_text(event.text)
            elif isinstance(event, Start):
                if self._start(event, path):
                    path.append(event.name)
                else:
                    unread = event
            elif isinstance(event, End):
                self._end(path.pop())
            if self._runs:
                yield from self._runs
                self._runs = []
        yield from (BLOCK_END, *self._waiting)
        self._waiting = []

    def _add(self, run: Run) -> None:
        (self._open[0].boxes if len(self._open) > 1 else self._runs).append(run)

    def _add_text(self, text: str) -> None:
        gap = " " * (self._after_note and text[0].isalnum())
        self._texts, self._after_note = self._texts + 1, False
        number = self._open[-1].number if self._open else self._count
        self._add(Run(gap + text.replace("\n", " "), number))

    def _start(self, element: Start, path: list[str]) -> bool:
        """Whether the element's content is read."""
        name = element.name
        if name in _UNREAD:
            if path[-2:] == ["pPr", "rPr"] and name in ("del", "moveFrom") and self._open:
                self._open[-1].runs_on = True
            return False
        if name == "p":
            self._count += 1
            self._open.append(_Paragraph(self._count))
        elif name in _CHARACTERS:
            self._add(Run(_CHARACTERS[name], self._count))
        elif name in ("br", "cr"):
            self._add(LINE_END)
        elif name == "sym":
            self._add_text(_symbol(_attribute(element, "char")))
        elif name in _NOTE_MARKS:
            self._after_note = True
        elif name == "framePr" and self._open:
            self._open[-1].runs_on |= _attribute(element, "dropCap") in ("drop", "margin")
        elif name in ("footnote", "endnote"):
            # The others are the lines and notices that Word puts above and below the notes.
            return _attribute(element, "type") in ("", "normal")
        elif name == "AlternateContent":
            self._choices.append(self._texts)
        elif name in ("Choice", "Fallback") and self._choices:
            return self._choices[-1] == self._texts
        return True

    def _end(self, name: str) -> None:
        if name == "AlternateContent":
            self._choices.pop()
        elif name in ("tc", "footnote", "endnote"):
            self._add(BLOCK_END)
        elif name == "p":
            paragraph = self._open[-1]
            self._waiting += paragraph.boxes
            if not paragraph.runs_on:
                self._add(BLOCK_END)
                if len(self._open) == 1:
                    self._runs += [*self._waiting, BLOCK_END]
                    self._waiting = []
            self._open.pop()


def _attribute(element: Start, name: str) -> str:
    values = element.attributes.items()
    return next((value for key, value in values if key.rpartition(":")[2] == name), "")


def _symbol(code: str) -> str:
    """From U+E000 on, a code means something only in its own font."""
    try:
        return chr(int(code, 16)) if 0x20 <= int(code, 16) < 0xD800 else " "
    except ValueError:
        return " "
