"""Restores a word without its neighbours: as a word of BÍN, a compound, or letter by letter."""

from typing import NamedTuple

from ...common.cache import Cache
from ...common.table import TextTable
from ...common.unaccented import TYPED_AS
from ..search import Lattice
from ..wordgraph import bin_graph
from .tables import read_costs

# How many letters a window has before and after its own. The widest that is in the table counts.
WINDOWS = ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3), (3, 3), (3, 4), (4, 4))
MARGIN = "####"

# For each typed letter, the Icelandic ones whose usual spelling starts with it. In a row of costs
# they follow the letter itself.
CHOICES = {
    first: [letter for letter, ways in TYPED_AS.items() if ways[0][0] == first]
    for first in sorted({ways[0][0] for ways in TYPED_AS.values()})
}
_PAIRS = {way for ways in TYPED_AS.values() for way in ways if len(way) == 2}
_SINGLES = {way for ways in TYPED_AS.values() for way in ways if len(way) == 1}

# How much more than the cheapest spelling a word or a compound may cost.
WORD_LIMIT = 16.0
COMPOUND_LIMIT = 6.0
_BEAM = 0.01

# In nats, for a word in small letters and for one with a capital, which may be a foreign name.
BONUS = {"lexicon": (10.0, 3.0), "compound": (6.0, 1.0), "guess": (-1.0, -4.0)}
MOST_LEAD = (10.0, 5.0)

_Edit = tuple[int, bytes, float]


class Found(NamedTuple):
    word: str
    # `lexicon`, `compound` or `guess`.
    origin: str
    # How much likelier its letters are than the typed ones, in nats.
    margin: float = 0.0

    def lead(self, is_capitalised: bool) -> float:
        """How far it is ahead of the word as typed."""
        return min(self.margin + BONUS[self.origin][is_capitalised], MOST_LEAD[is_capitalised])


class Searcher:
    def __init__(self, letters: TextTable) -> None:
        self._letters = letters
        self._all = bin_graph("all")
        self._firsts, self._lasts = bin_graph("prefixes"), bin_graph("suffixes")
        self._columns = Cache(_column)

    def find(self, typed: str) -> Found:
        """The likeliest reading of a word in small letters of today's alphabet."""
        columns = self._columns_of(typed)
        lattice = Lattice(columns)
        least = lattice.least_cost
        origin, costs = "lexicon", lattice.words(self._all, least + WORD_LIMIT, _BEAM)
        if not costs:
            limit = least + COMPOUND_LIMIT
            origin, costs = "compound", lattice.compounds(self._firsts, self._lasts, limit, _BEAM)
        if not costs:
            origin, costs = "guess", lattice.spellings(least + _BEAM) or {typed: least}
        word = min(costs, key=costs.__getitem__)
        as_typed = sum(column[0][2] for column in columns)
        return Found(word.replace(" ", ""), origin, as_typed - costs[word])

    def _columns_of(self, typed: str) -> list[list[_Edit]]:
        padded, row_of = MARGIN + typed + MARGIN, self._letters.get
        columns = []
        for at, letter in enumerate(typed, len(MARGIN)):
            pair, row = padded[at : at + 2], ""
            if is_open(pair):
                for before, after in reversed(WINDOWS):
                    if row := row_of(padded[at - before : at + after + 1]):
                        break
            columns.append(self._columns[pair if pair in _PAIRS else letter, row])
        return columns


def is_open(pair: str) -> bool:
    """Whether an Icelandic letter may have been typed at the start of two letters."""
    return pair[0] in _SINGLES or pair in _PAIRS


def _column(key: tuple[str, str]) -> list[_Edit]:
    """The edits that start at a letter, or at a pair that may be one letter. The first keeps it."""
    typed, row = key
    if not row:
        return [(1, typed[0].encode("latin-1"), 0.0)]
    kept, *costs = read_costs(row)
    edits = [(1, typed[0].encode("latin-1"), kept)]
    for letter, cost in zip(CHOICES[typed[0]], costs, strict=False):
        edits += [
            # The windows were counted in the usual spelling, so they say nothing of `dh` and `oe`.
            (len(way), letter.encode("latin-1"), 0.0 if number else cost)
            for number, way in enumerate(TYPED_AS[letter])
            if typed.startswith(way)
        ]
    return edits
