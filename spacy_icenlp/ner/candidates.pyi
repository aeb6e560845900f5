from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .knowledge import Knowledge
from .matches import Match
from .words import Numbering, Word

ROLES: tuple[str, ...]
MARGIN: int

class Text(NamedTuple):
    words: list[Word]
    taken: bytearray
    clues: Sequence[Match]

class Candidates(NamedTuple):
    spans: list[tuple[int, int]]
    words: list[Sequence[int]]
    roles: list[list[int]]
    features: list[list[int]]

def find_candidates(
    text: Text,
    knowledge: Knowledge,
    number_word: Numbering,
    number_span: Numbering,
    also: Iterable[tuple[int, int]] = (),
) -> Candidates: ...
