"""Weighted edits: what each letter of an old word may become, given the letters around it."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from ..common.cache import Cache
from .rules import Pattern
from .search import Lattice
from .wordgraph import is_plain

# Letters read, letters written, and the cost: minus the logarithm of a probability.
Edit = tuple[int, bytes, float]
# By context: the letters read, the letters written and the cost in tenths, cheapest first.
EditTable = dict[str, list[tuple[str, str, int]]]

# Ever wider contexts, as letters to the left and to the right.
WINDOWS = ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3), (3, 3))
REACH = 3


def surroundings(word: str) -> list[str]:
    """For each letter, the widest context."""
    padded = "#" * REACH + word + "#" * REACH
    return [padded[start : start + 2 * REACH + 1] for start in range(len(word))]


def contexts(widest: str) -> Iterator[str]:
    """The contexts inside the widest, narrowest first. Each has its own length."""
    return (widest[REACH - left : REACH + right + 1] for left, right in WINDOWS)


class Editor:
    """Builds a word's lattices: of the patterns alone, and of those and the learned edits."""

    def __init__(self, table: EditTable, patterns: Sequence[Pattern], pattern_cost: float) -> None:
        self._table = table
        self._patterns = patterns
        self._pattern_cost = pattern_cost
        self._learned = Cache(self._learned_edits)

    def lattices(self, word: str) -> tuple[Lattice, Lattice]:
        by_pattern: list[list[Edit]] = [_keep(letter) for letter in word]
        by_edit = [list(self._learned[widest]) for widest in surroundings(word)]
        for start, length, new in self._matches(word):
            by_pattern[start].append((length, new, 1.0))
            by_edit[start].append((length, new, self._pattern_cost))
        return Lattice(by_pattern), Lattice(by_edit)

    def cost_of_keeping(self, word: str) -> float:
        """What it costs to change no letter; infinite if some letter is not in today's alphabet."""
        total = 0.0
        for widest, letter in zip(surroundings(word), word, strict=True):
            kept = letter.encode("latin-1", "replace")
            edits = self._learned[widest]
            total += next((cost for read, new, cost in edits if read == 1 and new == kept), inf)
        return total

    def _matches(self, word: str) -> Iterable[tuple[int, int, bytes]]:
        return [
            (start, len(pattern.old), pattern.new.encode("latin-1"))
            for pattern in self._patterns
            if pattern.old in word
            for start in pattern.starts(word)
        ]

    def _learned_edits(self, widest: str) -> list[Edit]:
        for left, right in reversed(WINDOWS):
            if edits := self._table.get(widest[REACH - left : REACH + right + 1]):
                return [
                    (len(old), new.encode("latin-1"), tenths / 10)
                    for old, new, tenths in edits
                    if widest.startswith(old, REACH)
                ]
        return _keep(widest[REACH])


def _keep(letter: str) -> list[Edit]:
    return [(1, letter.encode("latin-1"), 0.0)] if is_plain(letter) else []
