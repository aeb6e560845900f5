"""A paragraph as the rules of context see it: its words, and the white space after each."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

# What follows a word.
NOTHING, SPACE, LINE_BREAK, BLANK_LINE = range(4)

OPENING_MARKS = frozenset({"„", "‚", ",,", "``", "(", "[", "{"})
CLOSING_BRACKETS = frozenset(")]}")
# Each of these opens a quotation in some texts and closes one in others.
TWO_WAY_QUOTES = frozenset({'"', "'", "“", "”", "‘", "’", "«", "»", "‹", "›", "''", "´´"})
DASHES = frozenset({"-", "–", "—", "--", "―"})
# Markdown's marks around a word or a sentence.
EMPHASIS = frozenset({"_", "__", "___", "*", "**", "***", "~~", "`"})
_BEFORE_FIRST_WORD = OPENING_MARKS | TWO_WAY_QUOTES | CLOSING_BRACKETS | DASHES | EMPHASIS

# How many words the rules look through, which keeps them linear.
_MARKS_REACH = 4
_CAPITALS_REACH = 6
_LOWER_CASE_REACH = 60


def _gap_of(blank: str) -> int:
    if "\u2029" in blank:
        return BLANK_LINE
    if not any(map(str.isspace, blank)):
        return NOTHING
    return min(len(f"{blank}.".splitlines()), BLANK_LINE)


def paragraphs(forms: list[str], gaps: list[int], blanks: Mapping[int, str]) -> Iterator["Passage"]:
    """The passages between blank lines. No rule looks from one into another.

    Takes each token's form and trailing space, and the text of the tokens whose form is empty.
    """
    if not blanks:
        yield Passage(forms, gaps, range(len(forms)))
        return
    for index in sorted(blanks, reverse=True):
        if index:
            gap, later = _gap_of(blanks[index]), gaps[index]
            both_break = min(gap, later) >= LINE_BREAK
            gaps[index - 1] = BLANK_LINE if both_break else max(gaps[index - 1], gap, later)
    indexes = [index for index, form in enumerate(forms) if form]
    words, gaps = [forms[index] for index in indexes], [gaps[index] for index in indexes]
    cuts = [at for at, gap in enumerate(gaps[:-1], 1) if gap == BLANK_LINE]
    for start, end in pairwise([0, *cuts, len(words)]):
        yield Passage(words[start:end], gaps[start:end], indexes[start:end])


class Passage:
    def __init__(self, words: list[str], gaps: list[int], indexes: Sequence[int]) -> None:
        self.words = words
        self.gaps = gaps
        # The token that each word is.
        self.indexes = indexes

    def word(self, at: int) -> str:
        """The word at a position; empty beyond either end."""
        return self.words[at] if 0 <= at < len(self.words) else ""

    def touches_next(self, at: int) -> bool:
        return 0 <= at < len(self.words) - 1 and self.gaps[at] == NOTHING

    def is_initial(self, at: int) -> bool:
        """Whether the word at `at` is one letter with a stop, in one token or two."""
        word = self.word(at)
        return word[:1].isalpha() and (word[1:] or self.word(at + 1)) == "."

    def opens_line(self, at: int) -> bool:
        return at == 0 or self.gaps[at - 1] >= LINE_BREAK

    def next_word(self, at: int) -> int | None:
        """The position after `at`, past quotes, brackets and dashes; None if the paragraph ends."""
        for position in range(at + 1, min(at + 1 + _MARKS_REACH, len(self.words))):
            if self.words[position] not in _BEFORE_FIRST_WORD:
                return position
        return None if at + 1 + _MARKS_REACH >= len(self.words) else at + 1

    def case_is_silent(self, at: int) -> bool:
        """Whether the word at `at` is in text that is all lower case or all capitals."""
        word = self.words[at]
        if word.islower():
            return not any(map(str.istitle, self.words[max(at - _LOWER_CASE_REACH, 0) : at]))
        if word.isupper():
            before = self.words[max(at - _CAPITALS_REACH, 0) : at]
            return "".join(before + self.words[at : at + 2]).isupper()
        return False
