"""How common modern words are, alone and side by side."""

from collections.abc import Iterable
from math import log
from typing import Any

from ..common.cache import Cache


class WordCounts:
    """Counts from older texts in modern spelling, and frequencies in today's language.

    `table` has a list of `words`, and lists of their `counts`, their `today` scores (ten times the
    logarithm of a frequency) and their `followers` (a word, its count, a word, its count, ...).
    The words that were counted come first, so `counts` and `followers` are shorter.
    """

    def __init__(self, table: dict[str, Any]) -> None:
        words = table["words"]
        self._counts: dict[str, int] = dict(zip(words, table["counts"], strict=False))
        self._today: dict[str, int] = dict(zip(words, table["today"], strict=True))
        self._packed: dict[str, str] = dict(zip(words, table["followers"], strict=False))
        self._total = sum(table["counts"]) + 1
        self._followers = Cache(self._unpack_followers)
        self._trigrams = frozenset(table["trigrams"])

    def count(self, word: str) -> int:
        return self._counts.get(word, 0)

    def log_today(self, word: str) -> float:
        return self._today.get(word, 0) / 10

    def looks_icelandic(self, word: str) -> bool:
        """Whether every run of three letters in the word is found in known words."""
        return self._trigrams.issuperset(trigrams(word))

    def attraction(self, first: str, second: str) -> float:
        """The logarithm of how much likelier `second` is after `first` than anywhere."""
        count = self._counts.get(first)
        if not count:
            return 0.0
        followers = self._followers[first]
        # Witten-Bell smoothing: the more kinds of follower, the likelier a new one.
        unseen = 2 * len(followers) + 2
        expected = (self._counts.get(second, 0) + 1) / self._total
        return log((followers.get(second, 0) / expected + unseen) / (count + unseen))

    def _unpack_followers(self, word: str) -> dict[str, int]:
        cells = self._packed[word].split()
        return dict(zip(cells[::2], map(int, cells[1::2]), strict=True))


def trigrams(word: str) -> Iterable[str]:
    padded = f"#{word}#"
    return (padded[start : start + 3] for start in range(len(word)))
