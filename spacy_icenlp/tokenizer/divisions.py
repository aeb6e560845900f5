"""Which tokens are the parts of a word that a line end divides."""

import re
from bisect import bisect_right

from ..common.hyphenation import LINE_DIVISION, is_one_word
from ..common.spelling import repair_unicode
from .joins import Join

RULE = "divided word"

# The B.A. of B.A.-próf, whose stops are still tokens of their own.
_DOTTED_LETTERS = re.compile(r"(?<![\w.])(?:[^\W\d_]{1,2}\.){2,4}\Z")
_LONGEST_DOTTED = 12
# No word fills more lines than this.
_MOST_PARTS = 8


def find_divisions(text: str, starts: list[int]) -> list[Join]:
    """Takes the offset of each token in the text."""
    joins: list[Join] = []
    parts = 0
    for division in LINE_DIVISION.finditer(text, 1):
        mark_at, next_at = division.span()
        first_at = mark_at - 1
        if text[first_at] == ".":
            dotted = _DOTTED_LETTERS.search(text, max(mark_at - _LONGEST_DOTTED, 0), mark_at)
            if dotted is None:
                continue
            first_at = dotted.start()
        start, end = bisect_right(starts, first_at) - 1, bisect_right(starts, next_at)
        first = text[starts[start] : mark_at]
        second = text[next_at : starts[end] if end < len(starts) else None].rstrip()
        if not is_one_word(repair_unicode(first), division[1], repair_unicode(second)):
            continue
        if not joins or start >= joins[-1].end:
            joins.append(Join(start, end, RULE))
            parts = 2
        elif parts < _MOST_PARTS:
            joins[-1] = joins[-1]._replace(end=end)
            parts += 1
    return joins
