"""Whether a line without a final stop ends its sentence: a heading does, a wrapped line does not."""

from collections.abc import Iterator
from typing import NamedTuple

from .passage import BLANK_LINE, DASHES, LINE_BREAK, OPENING_MARKS, Passage, is_common_word
from .wordlists import cue_words

_BULLETS = frozenset("•◦▪‣·*●■–—-#") | {"**"}
_RUN_ON_MARKS = frozenset({",", ";", "/", "&"}) | OPENING_MARKS | DASHES

# Text is wrapped at a width between these, in characters.
_NARROWEST, _WIDEST = 30, 135
# Without other evidence, a line this long was wrapped.
_SURELY_WRAPPED = 58
# A line is full at this share of the width: type is proportional, and verse is ragged.
_FULL = 0.8
_NEIGHBOURS = 3


class Line(NamedTuple):
    start: int
    end: int
    width: int


def line_starts(passage: Passage) -> Iterator[int]:
    """The positions at which the layout starts a sentence."""
    ends = [at + 1 for at, gap in enumerate(passage.gaps[:-1]) if gap >= LINE_BREAK]
    block: list[Line] = []
    for start, end in zip([0, *ends], [*ends, len(passage.words)], strict=True):
        width = sum(map(len, passage.words[start:end])) + sum(
            map(bool, passage.gaps[start : end - 1])
        )
        block.append(Line(start, end, width))
        if end == len(passage.words) or passage.gaps[end - 1] == BLANK_LINE:
            yield block[0].start
            for number in range(len(block) - 1):
                if _ends_sentence(passage, block, number):
                    yield block[number].end
            block = []


def _ends_sentence(passage: Passage, block: list[Line], number: int) -> bool:
    line, next_line = block[number], block[number + 1]
    last = passage.words[line.end - 1]
    if _is_list_item(passage, next_line) and not _is_dash_in_prose(passage, block, number):
        return True
    at = passage.next_word(line.end - 1)
    first = "" if at is None else passage.words[at]
    if at is None or not first[0].isalnum() or last in _RUN_ON_MARKS or last.endswith("-"):
        return False
    if last == ":":
        return not first[0].islower()
    if last[-1] in ".?!…" or last in '“”"»«':
        # The rules for marks have spoken, unless a heading ends in an abbreviation or a quote.
        if len(last) > 1 and last[-1] == "." or passage.word(line.end - 2)[-1:] in ".?!…":
            return first.istitle() and first.lower() in cue_words("openers")
        if last[-1] in ".?!…":
            return False
    if passage.case_is_silent(at):
        return last.lower() not in cue_words("continuers") and _is_short_for(line, next_line)
    if first[0].islower():
        return False
    if first[0].isupper() and first.lower() in cue_words("openers"):
        return True
    if last.lower() in cue_words("continuers"):
        return False
    if _is_in_capitals(passage, line) and not _is_in_capitals(passage, next_line):
        return True
    return not _is_full(passage, block, number, is_common_word(first))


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
    return line.width < _NARROWEST and 2 * line.width < next_line.width or next_line.width > _WIDEST


def _is_full(passage: Passage, block: list[Line], number: int, before_common_word: bool) -> bool:
    """Whether the line broke because the next word, a capitalised one or a number, did not fit."""
    line, next_line = block[number], block[number + 1]
    if max(line.width, next_line.width) > _WIDEST:
        return False
    needed = line.width + 1 + len(passage.words[next_line.start])
    near = range(max(number - _NEIGHBOURS, 0), min(number + _NEIGHBOURS + 1, len(block) - 1))
    # A line that runs on into a lower-case word shows how wide the text is.
    wrapped = [block[at].width for at in near if passage.words[block[at].end][0].islower()]
    if not wrapped:
        is_as_wide = needed >= _FULL * next_line.width
        return not before_common_word and is_as_wide and needed >= _SURELY_WRAPPED
    if before_common_word:
        continues = passage.words[line.start][0].islower() or number > 0
        return continues and needed >= max(wrapped) >= _NARROWEST
    return needed >= _FULL * min(wrapped) or passage.words[line.start][0].islower()
