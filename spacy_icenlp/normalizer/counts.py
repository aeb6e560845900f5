"""How common modern words are, alone and side by side."""

from bisect import bisect_left
from collections.abc import Iterable
from math import log
from typing import Any

from ..common.cache import Cache


class WordCounts:
    """Counts from older texts in modern spelling, and frequencies in today's language.

    `table` has a list of `words`, and lists of their `counts`, their `today` scores (ten times the
    logarithm of a frequency) and their `followers` (sorted `word:count`, with spaces between).
    The words that were counted come first, so `counts` and `followers` are shorter.
    """

    def __init__(self, table: dict[str, Any]) -> None:
        words = table["words"]
        self._counts: dict[str, int] = dict(zip(words, table["counts"], strict=False))
        self._today: dict[str, int] = dict(zip(words, table["today"], strict=True))
        self._packed: dict[str, str] = dict(zip(words, table["followers"], strict=False))
        self._total = sum(table["counts"]) + 1
        self._log_total_today = log(table["total_today"] + 1)
        self._followers = Cache(self._unpack_followers)
        self._letter_runs = frozenset(table["letter_runs"])

    def count(self, word: str) -> int:
        return self._counts.get(word, 0)

    def log_today(self, word: str) -> float:
        return self._today.get(word, 0) / 10

    def log_share_today(self, word: str) -> float:
        return self.log_today(word) - self._log_total_today

    def looks_icelandic(self, word: str) -> bool:
        """Whether known words have its runs of four letters, but for a few at a compound's seam."""
        return (
            sum(run not in self._letter_runs for run in letter_runs(word)) <= (len(word) - 2) // 4
        )

    def attraction(self, first: str, second: str) -> float:
        """The logarithm of how much likelier `second` is after `first` than anywhere."""
        count = self._counts.get(first)
        if not count:
            return 0.0
        followers = self._followers[first]
        # Witten-Bell smoothing: the more kinds of follower, the likelier a new one.
        unseen = 2 * len(followers) + 2
        expected = (self._counts.get(second, 0) + 1) / self._total
        place = bisect_left(followers, f"{second}:")
        word, _, times = followers[place].partition(":") if place < len(followers) else ("", "", "")
        together = int(times) if times and word == second else 0
        return log((together / expected + unseen) / (count + unseen))

    def _unpack_followers(self, word: str) -> list[str]:
        return self._packed[word].split()


def letter_runs(word: str) -> Iterable[str]:
    padded = f"#{word}#"
    return (padded[start : start + 4] for start in range(len(word) - 1))
