from collections.abc import Mapping, Sequence

from ...morphy.profile import Profile
from .layout import Layout

PLACE_KINDS: dict[str, int]
ATOM_KINDS: dict[str, int]
LIMITS: dict[str, int]
LONGEST_SENTENCE: int
MODERNITY_SCALE: int

def text_hash(text: str) -> int: ...

class Extractor:
    def __init__(
        self,
        layout: Layout,
        modernity: Mapping[str, int],
        rule_names: Sequence[str] = ...,
        certain: Sequence[bool] = ...,
        mark_names: Sequence[str] = ...,
    ) -> None: ...

class Word:
    def __init__(
        self, extractor: Extractor, profile: Profile, attributes: tuple[str, ...]
    ) -> None: ...
