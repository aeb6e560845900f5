"""Whether a line without a stop ends its sentence: a heading does, a wrapped line does not."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from .following import GOES_ON, Next, what_follows
from .passage import CLOSING_BRACKETS, DASHES, LINE_BREAK, OPENING_MARKS, TWO_WAY_QUOTES, Passage
from .wordlists import cue_words

_BULLETS = frozenset("•◦▪‣·*●■–—-#") | {"**", "##", "###", "####"}
_RUN_ON_MARKS = frozenset({",", ";", "/", "&"}) | OPENING_MARKS | DASHES

# Text is wrapped at a width between these, in characters.
_NARROWEST, _WIDEST = 30, 135
# Without other evidence, a line this long was wrapped.
_SURELY_WRAPPED = 58
# A line is full at this share of the width, since type is proportional.
_FULL = 0.8
_WIDEST_VERSE = 42
_NEIGHBOURS = 3

# By token index, how many characters a word that a line end divides has in each line.
Divided = Mapping[int, list[int]]


class Line(NamedTuple):
    """A line, or several that divided words tie together."""

    start: int
    end: int
    widths: list[int]

    @property
    def first_width(self) -> int:
        return self.widths[0]

    @property
    def last_width(self) -> int:
        return self.widths[-1]


def _widths(passage: Passage, start: int, end: int, divided: Divided) -> list[int]:
    if not divided:
        spaces = sum(map(bool, passage.gaps[start : end - 1]))
        return [sum(map(len, passage.words[start:end])) + spaces]
    widths = [0]
    for at in range(start, end):
        first, *later = divided.get(passage.indexes[at], [len(passage.words[at])])
        widths[-1] += first + (at > start and passage.gaps[at - 1] > 0)
        widths += later
    return widths


def line_starts(passage: Passage, divided: Divided) -> Iterator[int]:
    """The positions at which the layout starts a sentence."""
    ends = [at + 1 for at, gap in enumerate(passage.gaps[:-1]) if gap >= LINE_BREAK]
    block = [
        Line(start, end, _widths(passage, start, end, divided))
        for start, end in pairwise([0, *ends, len(passage.words)])
    ]
    for number, line in enumerate(block[:-1]):
        if _ends_sentence(passage, block, number):
            yield line.end


def _ends_sentence(passage: Passage, block: list[Line], number: int) -> bool:
    line, next_line = block[number], block[number + 1]
    last = passage.words[line.end - 1]
    if _is_list_item(passage, next_line) and not _is_dash_in_prose(passage, block, number):
        return True
    following = what_follows(passage, line.end - 1)
    if following in GOES_ON or last in _RUN_ON_MARKS or last.endswith("-"):
        return False
    if passage.words[next_line.start] in CLOSING_BRACKETS or _ends_in_final_mark(passage, line):
        return False
    if following is Next.OPENER and last != ":":
        return True
    if last.lower() in cue_words("continuers") or last.endswith("."):
        return False
    if following in (Next.CASELESS, Next.CASELESS_OPENER):
        return _is_short_for(line, next_line)
    if _is_in_capitals(passage, line) and not _is_in_capitals(passage, next_line):
        return True
    if last == ":":
        return line.last_width < _SURELY_WRAPPED or not _is_full(passage, block, number, Next.NAME)
    return not _is_full(passage, block, number, following)


def _ends_in_final_mark(passage: Passage, line: Line) -> bool:
    """The rules for marks have decided such a line already."""
    for word in reversed(passage.words[line.start : line.end]):
        if word not in TWO_WAY_QUOTES and word not in CLOSING_BRACKETS:
            return not word.strip(".?!")
    return False


def _is_list_item(passage: Passage, line: Line) -> bool:
    if line.end - line.start < 2:
        return False
    first, second = passage.words[line.start : line.start + 2]
    if first in _BULLETS:
        return True
    is_label = len(first) <= 2 and first.isalnum() and second == ")"
    is_numbered = first[0].isdigit() and first.endswith(".") and second[0].isupper()
    return (is_label and passage.word(line.start - 1) != "(") or is_numbered


def _is_dash_in_prose(passage: Passage, block: list[Line], number: int) -> bool:
    """Whether wrapping has put a dash at the start of the line after this one."""
    start = block[number + 1].start
    return (
        passage.words[start] in DASHES
        and passage.words[start + 1].islower()
        and passage.words[block[number].start] not in DASHES
        and passage.words[start - 1] != ":"
    )


def _is_in_capitals(passage: Passage, line: Line) -> bool:
    return "".join(passage.words[line.start : line.end]).isupper()


def _is_short_for(line: Line, next_line: Line) -> bool:
    width, next_width = line.last_width, next_line.first_width
    return width < _NARROWEST and 2 * width < next_width or next_width > _WIDEST


def _is_full(passage: Passage, block: list[Line], number: int, following: Next) -> bool:
    """Whether the line broke because the next word, a capitalised one or a number, did not fit."""
    line, next_line = block[number], block[number + 1]
    next_width = next_line.first_width
    if max(line.last_width, next_width) > _WIDEST:
        return False
    # A space, the word, and a mark that may cling to it.
    needed = line.last_width + len(passage.words[next_line.start]) + 2
    near = range(max(number - _NEIGHBOURS, 0), min(number + _NEIGHBOURS + 1, len(block) - 1))
    # A line that runs on into a lower-case word shows how wide the text is.
    wrapped = [block[at].last_width for at in near if passage.words[block[at].end][0].islower()]
    wrapped += [width for one in block[near.start : near.stop + 1] for width in one.widths[:-1]]
    if following is Next.COMMON_WORD:
        return bool(wrapped) and needed > max(wrapped) >= _NARROWEST
    if not wrapped:
        return needed >= max(_SURELY_WRAPPED, _FULL * next_width)
    is_verse = max(next_width, *wrapped) < _WIDEST_VERSE
    is_continuation = len(line.widths) > 1 or passage.words[line.start][0].islower()
    return is_verse or needed >= _FULL * min(wrapped) or is_continuation
