from collections.abc import Callable, Mapping
from typing import Self

from ..common.table import TextTable

FILE: str
KINDS: tuple[str, ...]
HABITS: tuple[str, ...]
COUNT: int
INSIDE: int
CAPITAL: int
TABLES: tuple[str, ...]
ENDING_LENGTHS: tuple[int, ...]
SPORT: str
KIND_OF_SECTION: dict[str, str]

def stem(form: str) -> str: ...
def name_key(stems: list[str]) -> str: ...
def sizes_key(first: str, second: str) -> str: ...
def bin_sections(form: str) -> list[str]: ...

class Knowledge:
    tables: Mapping[str, TextTable]
    usage: Callable[[str], str]
    endings: Callable[[str], str]
    company: Callable[[str], str]
    pairs: Callable[[str], str]
    listed: Callable[[str], str]
    heads: Callable[[str], str]
    def __init__(self, tables: Mapping[str, TextTable]) -> None: ...
    @classmethod
    def from_bytes(cls, data: bytes) -> Self: ...
    def to_bytes(self) -> bytes: ...
    def spelling(self, form: str) -> str: ...
    def lacks_capital(self, form: str) -> bool: ...
    def ending(self, form: str) -> str: ...
    def head(self, lemma: str) -> str: ...
