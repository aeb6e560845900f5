"""Which parts of a document are its text, and what each tag does to words and sentences."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto

from ...common.errors import InputError
from . import elements
from .parsing import End, Event, Start, Text, size_of

# In characters: one word or one set of alternatives, with its markup.
MAX_LOOKAHEAD = 5_000_000

_LOOKED_INTO = elements.ALTERNATIVES | elements.TOKENS | {"c", "num"}


class Role(Enum):
    NONE = auto()
    TEXT = auto()
    SPACE = auto()
    LINE_END = auto()
    # `break="no"`
    JOIN = auto()
    BLOCK = auto()
    DOCUMENT = auto()
    # These three are given to both tags of an element.
    SENTENCE = auto()
    TOKEN = auto()
    LEVEL = auto()


Step = tuple[Event, Role]


@dataclass(slots=True)
class _Frame:
    """An open element that is read."""

    name: str = ""
    is_tei: bool = False
    in_token: bool = False
    in_level: bool = False
    end_role: Role = Role.NONE
    # Whether it has had text of its own, so that the elements in it are inline.
    is_mixed: bool = False
    has_blocks: bool = False
    # Whether a quotation or a reference in it is a block.
    holds_chunks: bool = False
    has_tokens: bool = False
    # The one child that is read, where they are alternatives.
    chosen: Start | None = None


class Selector:
    """`level` is None for the normalised level where it has the word, and else the next."""

    def __init__(self, source: str, level: str | None = None, reading: str = "edited") -> None:
        self._source, self._level = source, level
        self._passed_over = elements.PASSED_OVER[reading]
        self._open = [_Frame()]
        self._is_menota = self._has_warned = False
        # Of the elements that were looked into.
        self._children: dict[Start, list[Start]] = {}
        self._texts: dict[Start, str] = {}
        self._mixed: set[Start] = set()

    def steps(self, events: Iterable[Event]) -> Iterator[Step]:
        unread: Start | None = None
        events = iter(events)
        ahead: list[Event] = []
        while event := ahead.pop() if ahead else next(events, None):
            role = Role.NONE
            if unread:
                if type(event) is End and event.start is unread:
                    unread = None
            elif type(event) is Text:
                role = self._text_role(event)
            elif type(event) is End:
                role = self._open.pop().end_role
            elif type(event) is Start:
                if not ahead and (event.name in _LOOKED_INTO or self._may_be_header(event)):
                    ahead = self._look_into(event, events)
                if self._is_read(event):
                    role = self._enter(event)
                else:
                    unread, role = event, self._unread_role(event)
            yield event, role

    def _look_into(self, start: Start, events: Iterator[Event]) -> list[Event]:
        """The rest of the element, last event first."""
        self._children, self._texts, self._mixed = {start: []}, {}, set()
        ahead, around, size = [], [start], 0
        for event in events:
            ahead.append(event)
            size += size_of(event)
            if type(event) is Start:
                self._children[around[-1]].append(event)
                self._children[event] = []
                around.append(event)
            elif type(event) is End:
                around.pop()
                if not around:
                    break
            elif type(event) is Text and not event.text.isspace():
                self._mixed.add(around[-1])
                # A sample is enough to tell an empty level, or a letter from a mark.
                self._texts.update(dict.fromkeys(around, event.text))
            if size > MAX_LOOKAHEAD:
                cause = f"<{start.tag}> is longer than the limit of {MAX_LOOKAHEAD:,} characters"
                raise InputError(self._source, start.line, cause)
        return ahead[::-1]

    def _text_role(self, text: Text) -> Role:
        frame = self._open[-1]
        if text.text.isspace():
            return Role.NONE if frame.chosen or frame.name == "subst" else Role.TEXT
        frame.is_mixed = True
        return Role.TEXT

    def _may_be_header(self, start: Start) -> bool:
        return start.name == "head" and len(self._open) == 2 and not self._open[-1].is_tei

    def _is_read(self, start: Start) -> bool:
        parent, name = self._open[-1], start.name
        if parent.chosen:
            return start is parent.chosen
        if name in elements.NEVER_READ or (name == "am" and parent.name == "expan"):
            return False
        if is_level(start):
            return name == (self._level or elements.LEVELS[0])
        if _is_inner_mark(start, parent):
            # The dots around a numeral or an abbreviation are no part of the word.
            is_own_mark = any(frame.name in ("pc", "punct") for frame in self._open)
            text = self._texts.get(start, "").strip()
            return is_own_mark or text != "."
        if parent.is_tei:
            is_editors = name in elements.MENOTA_NOT_READ or (
                name == "head" and start.attributes.get("type") == "supplied"
            )
            return name not in elements.TEI_NOT_READ and not (self._is_menota and is_editors)
        if self._may_be_header(start):
            return start in self._mixed or all(
                child.name in elements.OTHER_INLINE for child in self._children.get(start, ())
            )
        if name.lower() in elements.OTHER_NOTES:
            return not parent.is_mixed
        return name.lower() not in elements.OTHER_NOT_READ or len(self._open) == 1

    def _unread_role(self, start: Start) -> Role:
        parent = self._open[-1]
        parts_words = start.name in elements.SPACES and not (parent.in_token or parent.chosen)
        lacks_letters = start.attributes.get("unit", "").startswith(("char", "letter"))
        return Role.SPACE if parts_words and not lacks_letters else Role.NONE

    def _enter(self, start: Start) -> Role:
        parent, name = self._open[-1], start.name
        is_tei = (
            parent.is_tei or name in elements.TEI_ROOTS or start.namespace == elements.TEI_NAMESPACE
        )
        frame = _Frame(name, is_tei, parent.in_token, parent.in_level)
        role = frame.end_role = self._role(start, frame, parent)
        if role is Role.TOKEN:
            frame.in_token = parent.has_tokens = True
        elif role is Role.LEVEL:
            frame.in_level = True
        elif role is Role.DOCUMENT:
            frame.end_role = Role.BLOCK
        elif role in (Role.JOIN, Role.LINE_END):
            frame.end_role = Role.NONE
        elif role is Role.NONE and not is_tei:
            role = self._guess_role(frame, parent)
        elif role is Role.NONE and parent.name in elements.TEI_RECORDS and not parent.is_mixed:
            role = Role.SPACE
        frame.holds_chunks = name in elements.TEI_DIVISIONS or (
            role is Role.BLOCK and name in elements.TEI_RECORDS
        )
        parent.has_blocks |= role is Role.BLOCK
        if name in elements.TEI_ROOTS:
            self._is_menota = elements.MENOTA_NAMESPACE in start.attributes.values()
        elif name == "include" and start.namespace == elements.XINCLUDE_NAMESPACE:
            self._warn_of_include(start)
        if children := self._children.get(start):
            frame.chosen = self._choose(start, children)
        self._open.append(frame)
        return role

    def _role(self, start: Start, frame: _Frame, parent: _Frame) -> Role:
        name = start.name
        if name in elements.MILESTONES or name == "br":
            breaks = start.attributes.get("break")
            if breaks == "no" or (parent.in_token and not breaks):
                return Role.JOIN
            return Role.NONE if name == "milestone" and not breaks else Role.LINE_END
        if is_level(start):
            return Role.LEVEL
        if parent.in_token or _is_inner_mark(start, parent):
            return Role.NONE
        if name in elements.TOKENS:
            return Role.NONE if start.attributes.get("force") == "weak" else Role.TOKEN
        if name == "c":
            # Corpora use it for punctuation, and editions for an initial.
            is_among_tokens = parent.has_tokens and not parent.is_mixed and start in self._mixed
            is_mark = not any(map(str.isalnum, self._texts.get(start, "a")))
            return Role.TOKEN if is_mark or is_among_tokens else Role.NONE
        if not frame.is_tei:
            if name.lower() in elements.OTHER_SENTENCES:
                return Role.SENTENCE
            return Role.BLOCK if name.lower() in elements.OTHER_BLOCKS else Role.NONE
        if name == "s":
            return Role.SENTENCE
        if name in elements.TEI_DOCUMENTS:
            return Role.DOCUMENT
        # ParlaMint's paragraphs are the segments of an utterance.
        is_paragraph = name == "seg" and parent.name == "u" and not parent.is_mixed
        is_in_text = parent.is_mixed or parent.has_tokens
        is_chunk = name in elements.TEI_CHUNKS and parent.holds_chunks and not is_in_text
        return Role.BLOCK if name in elements.TEI_BLOCKS or is_paragraph or is_chunk else Role.NONE

    @staticmethod
    def _guess_role(frame: _Frame, parent: _Frame) -> Role:
        """An element of unknown meaning starts a block, unless it stands in running text."""
        may_be_inline = bool(parent.name) and not parent.has_blocks
        name = frame.name.lower()
        if parent.is_mixed or parent.in_token or (may_be_inline and name in elements.OTHER_INLINE):
            frame.is_mixed = True
            return Role.NONE
        is_phrase = (
            name in elements.OTHER_PHRASES or parent.name.lower() in elements.OTHER_PARAGRAPHS
        )
        return Role.SPACE if may_be_inline and is_phrase else Role.BLOCK

    def _choose(self, start: Start, children: list[Start]) -> Start | None:
        if levels := {child.name: child for child in reversed(children) if is_level(child)}:
            found = [levels[name] for name in (self._level, *elements.LEVELS) if name in levels]
            # An editor leaves a mark out on purpose, but a word for want of a normalised form.
            if self._level is None and "w" in (start.name, self._open[-1].name):
                return next((level for level in found if level in self._texts), found[0])
            return found[0]
        if start.name not in elements.ALTERNATIVES:
            return None
        if start.name in ("app", "rdgGrp"):
            children = [child for child in children if child.name in ("lem", "rdg", "rdgGrp")]
            return next(filter(self._has_lemma, children), children[0] if children else None)
        if start.name == "revision":
            sides = [child for child in children if child.name in ("original", "corrected")]
            # One side alone is an insertion or a deletion. No child is `start`, so none is read.
            wanted = (side for side in sides if side.name not in self._passed_over)
            return next(wanted, start if sides else None)
        preferred = (child for child in children if child.name not in self._passed_over)
        return next(preferred, children[0] if children else None)

    def _has_lemma(self, start: Start) -> bool:
        is_group = start.name == "rdgGrp"
        return start.name == "lem" or (
            is_group and any(map(self._has_lemma, self._children[start]))
        )

    def _warn_of_include(self, start: Start) -> None:
        if not self._has_warned:
            self._has_warned = True
            cause = "XInclude is not followed; give the included files themselves as input"
            warnings.warn(f"{self._source}:{start.line}: {cause}", stacklevel=2)


def _is_inner_mark(start: Start, parent: _Frame) -> bool:
    """Punctuation within a word of Menota's, unless a tagger has made it a token."""
    return parent.in_level and start.name == "pc" and "pos" not in start.attributes


def is_level(start: Start) -> bool:
    return start.name in elements.LEVELS and (
        start.namespace == elements.MENOTA_NAMESPACE or start.tag.startswith("me:")
    )
