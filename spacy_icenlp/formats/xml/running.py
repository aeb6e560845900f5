"""The text of a document as it would be typed, with the place of each character in the markup.

An offset counts the characters of that text. A position counts those of the document's own
text, read or not, and one for each tag or comment.
"""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from operator import attrgetter

from ...common.hyphenation import LINE_DIVISION, plain_word
from ...common.spelling import SOFT_HYPHEN, repair_unicode
from .parsing import End, Event, Start, Text
from .selection import Role

_WORDS = re.compile(r"(\s*)(\S+(?: \S+)*)?")
_CLOSING_MARKS = frozenset(".,;:!?)]“»")
_OPENING_MARKS = frozenset("([„«")
# In fragments, of which each letter may be one.
_LONGEST_WORD = 40
_OFFSET = attrgetter("offset")


class Gap(IntEnum):
    """What comes before the next character. Of two, the later in this list holds."""

    NONE = 0
    SPACE = 1
    LINE_END = 2
    # No space, though the markup has some.
    CLOSED = 3
    # Within a word that a line end divides.
    JOINED = 4
    BLOCK = 5


@dataclass(slots=True)
class Fragment:
    """Characters that stand together in the document."""

    offset: int
    text: str
    line: int
    position: int
    # In the document, where its Unicode is not repaired.
    length: int
    follows_line_end: bool = False


@dataclass(slots=True)
class GivenToken:
    """A token that the document marks."""

    # The position of each start tag and end tag: a word may come in parts.
    places: list[tuple[int, int]]
    element: Start
    start: int = -1
    end: int = -1
    has_levels: bool = False


@dataclass
class RunningText:
    # Whether a blank line in the text ends a block.
    has_blank_lines: bool = False
    fragments: list[Fragment] = field(default_factory=list)
    tokens: list[GivenToken] = field(default_factory=list)
    # Where the document starts a sentence, and whether that is an `s` of its own.
    starts: dict[int, bool] = field(default_factory=dict)
    # The offsets of what is held, and the position of the next event.
    start: int = 0
    end: int = 0
    position: int = 0

    def __post_init__(self) -> None:
        self._gap = Gap.BLOCK
        self._token: GivenToken | None = None
        self._sentences = 0
        self._is_sentence_unfinished = self._has_joins = self._after_soft_hyphen = False

    @property
    def is_in_token(self) -> bool:
        return self._token is not None

    @property
    def is_between_blocks(self) -> bool:
        return self._gap is Gap.BLOCK and not self._is_sentence_unfinished

    def add(self, event: Event, role: Role) -> None:
        if type(event) is Text:
            if role is Role.TEXT:
                self._add_text(event)
            self.position += len(event.text)
            return
        if role is not Role.NONE and isinstance(event, Start | End):
            self._add_tag(event, role)
        self.position += 1

    def text(self) -> str:
        """All that is held. Two characters between fragments are a blank line."""
        parts: list[str] = []
        end, last = self.start, ""
        for fragment in self.fragments:
            parts += (_between(last, fragment, fragment.offset - end), fragment.text)
            end, last = fragment.offset + len(fragment.text), fragment.text
        return "".join(parts)

    def line_at(self, offset: int) -> int:
        return self.fragments[bisect_right(self.fragments, offset, key=_OFFSET) - 1].line

    def places(self, start: int, end: int) -> list[tuple[int, int]]:
        """The positions of the stretches of the document that give this part of the text."""
        first = bisect_right(self.fragments, start, key=_OFFSET) - 1
        places = []
        for one in self.fragments[first : bisect_left(self.fragments, end, key=_OFFSET)]:
            is_whole = end >= one.offset + len(one.text)
            left = min(max(start - one.offset, 0), one.length)
            right = one.length if is_whole else min(end - one.offset, one.length)
            if left < right:
                places.append((one.position + left, one.position + right))
        return places

    def forget(self, offset: int) -> None:
        """Drop what comes before a sentence that starts at `offset`, or before the end."""
        del self.fragments[: max(0, bisect_right(self.fragments, offset, key=_OFFSET) - 1)]
        self.tokens = [token for token in self.tokens if token.start >= offset]
        self.starts = {start: own for start, own in self.starts.items() if start >= offset}
        self.start = offset
        if offset == self.end:
            self.fragments = []
            return
        self.starts.setdefault(offset, False)
        first = self.fragments[0]
        cut = offset - first.offset
        first.offset, first.text = offset, first.text[cut:]
        first.position, first.length = first.position + cut, first.length - cut

    def _widen(self, gap: Gap) -> None:
        self._gap = max(self._gap, gap)

    def _add_tag(self, tag: Start | End, role: Role) -> None:
        if role is Role.TOKEN:
            self._start_token(tag) if isinstance(tag, Start) else self._end_token(tag.start)
        elif role is Role.SENTENCE:
            self._start_sentence(tag) if isinstance(tag, Start) else self._end_sentence(tag.start)
        elif role is Role.LEVEL and self._token:
            self._token.has_levels = True
        elif role is Role.JOIN:
            self._join()
        elif role is Role.LINE_END:
            self._widen(Gap.LINE_END)
        elif role in (Role.SPACE, Role.LEVEL) or (role is Role.BLOCK and self._sentences):
            self._widen(Gap.SPACE)
        else:
            self._widen(Gap.BLOCK)
            self._is_sentence_unfinished &= role is not Role.DOCUMENT

    def _start_sentence(self, start: Start) -> None:
        self._sentences += 1
        if not (self._is_sentence_unfinished and _continues(start)):
            self._gap = Gap.BLOCK
        elif self._gap is Gap.BLOCK:
            self._gap = Gap.SPACE
        self._is_sentence_unfinished = False

    def _end_sentence(self, start: Start) -> None:
        self._sentences -= 1
        self._is_sentence_unfinished = _goes_on(start)
        if not self._is_sentence_unfinished:
            self._gap = Gap.BLOCK

    def _start_token(self, start: Start) -> None:
        last = self._last_token()
        if last and _goes_on(last.element) and _continues(start) and self._gap is not Gap.BLOCK:
            self._token = self.tokens.pop()
            self._gap = Gap.NONE if self._gap is Gap.NONE else Gap.JOINED
            last.element = start
        else:
            self._token = GivenToken([], start)
        self._token.places.append((self.position, self.position))
        self._has_joins |= "join" in start.attributes

    def _end_token(self, start: Start) -> None:
        token, self._token = self._token, None
        if token is None or token.start < 0:
            return
        token.places[-1] = (token.places[-1][0], self.position)
        token.end = self.end
        self.tokens.append(token)
        is_closed = start.attributes.get("join") in ("right", "both")
        if is_closed or (self.fragments[-1].text in _OPENING_MARKS and self._lacks_spacing(start)):
            self._gap = Gap.CLOSED
        elif self._gap is Gap.JOINED:
            self._gap = Gap.NONE

    def _last_token(self) -> GivenToken | None:
        """The token that the text ends in."""
        return self.tokens[-1] if self.tokens and self.tokens[-1].end == self.end else None

    def _lacks_spacing(self, start: Start) -> bool:
        """Editors put each token on a line. Tagged corpora say with `join` where no space is."""
        return not self._has_joins and "pos" not in start.attributes

    def _join(self) -> None:
        if self._token and self._token.start < 0:
            return
        is_in_level = self._token and self._token.has_levels
        # A level may hold two words, and then the space between them stays.
        if not (is_in_level and self._gap is Gap.SPACE):
            self._widen(Gap.JOINED)

    def _add_text(self, event: Text) -> None:
        line = event.line
        for match in _WORDS.finditer(event.text):
            space, words = match.groups()
            if space:
                breaks = space.count("\n")
                line += breaks
                is_blank = breaks > 1 and self.has_blank_lines and not event.text.isspace()
                if is_blank and not (self._sentences or self._token):
                    self._widen(Gap.BLOCK)
                self._widen(Gap.LINE_END if breaks else Gap.SPACE)
            if words:
                position = self.position + match.start(2)
                for text, length in _repaired(words):
                    self._add_fragment(Fragment(0, text, line, position, length))
                    position += length
                self._after_soft_hyphen = words[-1] == SOFT_HYPHEN

    def _add_fragment(self, fragment: Fragment) -> None:
        if fragment.text == " ":
            self._widen(Gap.SPACE)
        if not fragment.text.strip():
            return
        token = self._token
        opens_token = token is not None and token.start < 0
        if self._is_sentence_unfinished:
            self._gap, self._is_sentence_unfinished = Gap.BLOCK, False
        gap = self._gap_before(fragment.text, token if opens_token else None)
        if gap is Gap.JOINED and not opens_token:
            if fragment.text[0].isalpha() and self._ends_in_marked_hyphen():
                self.tokens.pop()
            if not self._last_token():
                self._drop_hyphen(fragment.text)
        fragment.follows_line_end = gap is Gap.LINE_END
        fragment.offset = self.end + _WIDTHS[gap]
        if gap is Gap.BLOCK:
            self.starts[fragment.offset] = self._sentences > 0
        if token and opens_token:
            token.start = fragment.offset
        self.fragments.append(fragment)
        self.end, self._gap = fragment.offset + len(fragment.text), Gap.NONE

    def _gap_before(self, text: str, opened: GivenToken | None) -> Gap:
        gap = self._gap
        if gap is Gap.BLOCK:
            return gap
        if opened:
            start, last = opened.element, self._last_token()
            if start.attributes.get("join") in ("left", "both"):
                return Gap.CLOSED
            if text in _CLOSING_MARKS and last and self._lacks_spacing(start):
                return Gap.CLOSED
            # Without any space in the markup, two words are still two.
            if gap is Gap.NONE and last and start.name == "w":
                is_apart = last.element.name == "w" or self.fragments[-1].text in _CLOSING_MARKS
                return Gap.SPACE if is_apart else gap
        return Gap.JOINED if gap is Gap.LINE_END and self._after_soft_hyphen else gap

    def _ends_in_marked_hyphen(self) -> bool:
        """Whether the text ends in a hyphen that is a `pc`, in a word that is no `w`."""
        token = self._last_token()
        if not token or token.end - token.start > 1 or not _is_hyphen(self.fragments[-1].text):
            return False
        follows_token = len(self.tokens) > 1 and self.tokens[-2].end == token.start
        return not follows_token and self._last_word()[-2:-1].isalpha()

    def _drop_hyphen(self, text: str) -> None:
        """Unless the word has one anyway. It stays among the word's places in the document."""
        last = self.fragments[-1]
        if _is_hyphen(last.text[-1]):
            first = self._last_word()
            second = text.partition(" ")[0]
            if first[:-1] and plain_word(f"{first}\n{second}") == first[:-1] + second:
                last.text = last.text[:-1]
                self.end -= 1

    def _last_word(self) -> str:
        word, start = "", self.end
        for fragment in reversed(self.fragments[-_LONGEST_WORD:]):
            if fragment.offset + len(fragment.text) < start:
                break
            word, start = fragment.text + word, fragment.offset
        return word.rpartition(" ")[2]


_WIDTHS = dict.fromkeys(Gap, 0) | {Gap.SPACE: 1, Gap.LINE_END: 1, Gap.BLOCK: 2}


def _between(last: str, fragment: Fragment, width: int) -> str:
    """A line end is layout, and counts only where it may divide a word."""
    if width == 1:
        return "\n" if fragment.follows_line_end and _is_hyphen(last[-1:]) else " "
    return "\n" * width


def _is_hyphen(text: str) -> bool:
    return LINE_DIVISION.match(f"{text}\na") is not None


def _continues(start: Start) -> bool:
    return start.attributes.get("part") in ("M", "F") or "prev" in start.attributes


def _goes_on(start: Start) -> bool:
    return start.attributes.get("part") in ("I", "M") or "next" in start.attributes


def _repaired(words: str) -> Iterator[tuple[str, int]]:
    """The text in repaired pieces, each with its length before. One that changes is a letter."""
    if repair_unicode(words) == words:
        yield words, len(words)
        return
    start = 0
    for end in range(1, len(words) + 1):
        if end == len(words) or not unicodedata.combining(words[end]):
            yield repair_unicode(words[start:end]), end - start
            start = end
