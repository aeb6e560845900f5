from collections.abc import Mapping

from ..rules import RuleTagger
from .layout import Layout

COLUMNS: dict[str, int]
FIRST_COLUMNS: dict[str, int]
FIRST_PLACES: dict[str, int]
RELATIONS: dict[str, int]
LIMITS: dict[str, int]
MODERNITY_SCALE: int

class Templates:
    def __init__(
        self, layout: Layout, modernity: Mapping[str, int], rules: RuleTagger | None = None
    ) -> None: ...
