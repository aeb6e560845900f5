from collections.abc import Mapping

from spacy.tokens import Doc

from .conditions import Atom, Property
from .engine import Word

class WordTests:
    def __init__(self, conditions: Property, frames: Mapping[str, tuple[Atom, ...]]) -> None: ...
    def of_doc(self, doc: Doc, forms: list[str]) -> list[Word]: ...
    def word(self, form: str, tag: str, lemma: str = "") -> Word: ...
