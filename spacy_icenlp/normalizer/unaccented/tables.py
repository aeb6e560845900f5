"""The trained tables of `unaccented`, and the keys under which they are read."""

from collections.abc import Iterable
from typing import NamedTuple

from ...common.errors import InputError
from ...common.packing import pack, unpack
from ...common.table import TextTable
from ...common.unaccented import outline

FILE_NAME = "unaccented.bin"

# A row of costs has a character for each choice: minus the logarithm of its probability.
STEPS_PER_NAT = 2
NO_COST = ord("0")
_HIGHEST = ord("z")

# In a key of `clues`, these stand between an outline and its clue.
PRIOR, BEFORE, AFTER, CAPITALS = "=", "<", ">", "^"
SMALL, TITLE, UPPER = "a", "Aa", "AA"
# The neighbour of a sentence's first or last token.
EDGE = ""
NUMBER = "0"
_QUOTES = frozenset("\"'„“”‚‘’«»")
_ENDING = 2


class Tables(NamedTuple):
    # By outline, its words with spaces between them. Left out where a search finds the only one.
    words: TextTable
    # By outline and clue, the costs of those words.
    clues: TextTable
    # By the letters round a typed letter, the costs of what it may stand for.
    letters: TextTable

    def to_bytes(self) -> bytes:
        return pack({name: table.data for name, table in self._asdict().items()})

    @classmethod
    def from_bytes(cls, data: bytes) -> "Tables":
        stored = unpack(data, FILE_NAME)
        try:
            return cls._make(TextTable(stored[name]) for name in cls._fields)
        except (KeyError, TypeError, ValueError) as error:
            raise InputError(FILE_NAME, None, f"the file is damaged ({error})") from None


def write_costs(costs: Iterable[float]) -> str:
    return "".join(chr(min(NO_COST + round(cost * STEPS_PER_NAT), _HIGHEST)) for cost in costs)


def read_costs(row: str) -> tuple[float, ...]:
    return tuple([(code - NO_COST) / STEPS_PER_NAT for code in row.encode()])


def as_neighbour(token: str) -> tuple[str, str]:
    """What a token tells the word beside it, and what it tells if that is too rare: its ending."""
    if token[:1].isdigit():
        return (NUMBER + "." * token.endswith("."),) * 2
    if token in _QUOTES:
        return '"', '"'
    word = outline(token)
    return word, "-" + word[-_ENDING:] if len(word) > _ENDING else word


def capitals_of(word: str) -> str:
    if word[0].islower():
        return SMALL
    return UPPER if len(word) > 1 and word.isupper() else TITLE
