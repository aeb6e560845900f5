from collections.abc import Iterable, Sequence

from .candidates import Text
from .matches import Match

def settle(text: Text, certain: Iterable[Match], names: Sequence[Match]) -> list[Match]: ...
