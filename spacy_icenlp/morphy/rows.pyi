from collections.abc import Iterable

from ..common.table import TextTable
from .profile import Profile

def write_rows(profiles: Iterable[Profile]) -> TextTable: ...

class Rows:
    def __init__(self, table: TextTable) -> None: ...
    def get(self, form: str) -> Profile | None: ...
