"""A stop, and what stands around it."""

import re

from .following import (
    Next,
    capitalised_kind,
    what_follows,
)
from .passage import CLOSING_BRACKETS, Passage

_DATE = re.compile(r"\d{1,2}[./]\d{1,2}(?:[./]\d{2,4})?|\d{1,2}\.")
_BEFORE_SENTENCE = frozenset({"?", "!", ":", "(", "„"})


class Stop:
    """A stop at position `at`, after the `stem` whose first token is at `start`."""

    def __init__(self, passage: Passage, stem: str, start: int, at: int) -> None:
        self.passage, self.stem, self.start, self.at = passage, stem, start, at
        self.before = passage.word(start - 1)
        self.after = passage.word(at + 1)
        self.following = what_follows(passage, at)

    @property
    def word_before(self) -> str:
        """The word before the stem, without any stop of its own."""
        before = self.passage.word(self.start - 2) if self.before == "." else self.before
        return before.removesuffix(".")

    @property
    def follows_number(self) -> bool:
        return self.word_before[-1:].isnumeric()

    @property
    def follows_name(self) -> bool:
        return self.before.istitle() and capitalised_kind(self.before) is Next.NAME

    @property
    def opens_sentence(self) -> bool:
        if self.before == ".":
            return len(self.word_before) > 3 and not self.passage.touches_next(self.start - 1)
        return self.before in _BEFORE_SENTENCE or self.passage.opens_line(self.start)

    @property
    def precedes_ordinal(self) -> bool:
        is_parted = self.after.isdigit() and len(self.after) < 3
        is_parted = is_parted and self.passage.word(self.at + 2) == "."
        return is_parted or _DATE.fullmatch(self.after) is not None

    @property
    def closes_aside(self) -> bool:
        """A stop just inside a bracket is the abbreviation's own: (epli, perur o.fl.)"""
        return self.after in CLOSING_BRACKETS and self.passage.touches_next(self.at)
