"""A text as the rules of context see it: its words, and the white space after each."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from .wordlists import cue_words

if TYPE_CHECKING:
    from islenska import Bin

# What follows a word.
NOTHING, SPACE, LINE_BREAK, BLANK_LINE = range(4)

OPENING_MARKS = frozenset({"„", "‚", ",,", "``", "(", "[", "{"})
CLOSING_BRACKETS = frozenset(")]}")
# Each of these opens a quotation in some texts and closes one in others.
TWO_WAY_QUOTES = frozenset({'"', "'", "“", "”", "‘", "’", "«", "»", "‹", "›", "''", "´´"})
DASHES = frozenset({"-", "–", "—", "--", "―"})
_BEFORE_FIRST_WORD = OPENING_MARKS | TWO_WAY_QUOTES | CLOSING_BRACKETS | DASHES

# How many words the rules look through, which keeps them linear.
_MARKS_REACH = 4
_CAPITALS_REACH = 6
_LOWER_CASE_REACH = 60


@cache
def _bin() -> "Bin":
    from islenska import Bin

    return Bin(only_bin=True)


@lru_cache(maxsize=4096)
def in_bin(word: str) -> bool:
    return len(word) < 60 and _bin().contains(word)


def is_common_word(word: str) -> bool:
    """Whether a capitalised word is no name, so that only opening a sentence explains its capital."""
    lower = word.lower()
    if lower in cue_words("openers"):
        return True
    return word.istitle() and len(word) > 1 and in_bin(lower) and not in_bin(word)


def gap_of(white_space: str) -> int:
    if "\u2029" in white_space:
        return BLANK_LINE
    breaks = len(f"{white_space}.".splitlines()) - 1
    return min(SPACE + breaks, BLANK_LINE)


class Passage:
    """Built from a Doc's word forms (empty for white space), its spaces and its blank tokens."""

    def __init__(
        self, forms: list[str], spaces: list[int], blank_tokens: Mapping[int, str]
    ) -> None:
        self.words, self.gaps = forms, spaces
        # The token that each word is.
        self.indexes: Sequence[int] = range(len(forms))
        if blank_tokens:
            self._leave_out(blank_tokens)

    def _leave_out(self, blank_tokens: Mapping[int, str]) -> None:
        forms, gaps = self.words, list(self.gaps)
        for index in sorted(blank_tokens, reverse=True):
            text = blank_tokens[index]
            gap = gap_of(text) if any(map(str.isspace, text)) else NOTHING
            later = gaps[index]
            if index:
                both_break = min(gap, later) >= LINE_BREAK
                gaps[index - 1] = BLANK_LINE if both_break else max(gaps[index - 1], gap, later)
        self.indexes = [index for index, form in enumerate(forms) if form]
        self.words = [forms[index] for index in self.indexes]
        self.gaps = [gaps[index] for index in self.indexes]

    def word(self, at: int) -> str:
        """The word at a position; empty beyond either end."""
        return self.words[at] if 0 <= at < len(self.words) else ""

    def touches_next(self, at: int) -> bool:
        return 0 <= at < len(self.words) - 1 and self.gaps[at] == NOTHING

    def opens_line(self, at: int) -> bool:
        return at == 0 or self.gaps[at - 1] >= LINE_BREAK

    def next_word(self, at: int) -> int | None:
        """The position after `at`, past quotes, brackets and dashes; None if the paragraph ends."""
        for position in range(at + 1, min(at + 1 + _MARKS_REACH, len(self.words))):
            if self.gaps[position - 1] == BLANK_LINE:
                return None
            if self.words[position] not in _BEFORE_FIRST_WORD:
                return position
        return None if at + 1 + _MARKS_REACH >= len(self.words) else at + 1

    def case_is_silent(self, at: int) -> bool:
        """Whether the word at `at` is in text that is all lower case or all capitals."""
        word = self.words[at]
        if word.islower():
            for position in range(at - 1, max(at - _LOWER_CASE_REACH, -1), -1):
                if self.gaps[position] == BLANK_LINE:
                    break
                if self.words[position].istitle():
                    return False
            return True
        if word.isupper():
            before = self.words[max(at - _CAPITALS_REACH, 0) : at]
            return "".join(before + self.words[at : at + 2]).isupper()
        return False
