from collections.abc import Mapping

from .counts import WordCounts
from .search import Lattice

CLOSE_ENOUGH: float
FEATURES: tuple[str, ...]

class Candidate:
    word: str
    origin: str
    score: float
    as_word: int
    as_name: int
    is_word_of_bin: bool
    is_name_of_bin: bool
    features: dict[str, float]
    edit_cost: float
    today: float
    is_attested: bool
    is_by_patterns: bool
    is_compound: bool
    is_counted: bool

class Ranker:
    def __init__(
        self,
        counts: WordCounts,
        in_pairs: dict[str, int],
        weights: Mapping[str, Mapping[str, float]],
    ) -> None: ...
    def score(
        self,
        old: str,
        capitalised: bool,
        origins: dict[str, str],
        attested: dict[str, int],
        alike: dict[str, int],
        compounds: dict[str, tuple[list[str], float]],
        by_pattern: Lattice,
        by_edit: Lattice,
    ) -> list[Candidate]: ...
