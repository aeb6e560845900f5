from collections.abc import Callable, Sequence

from spacy.tokens import Doc

from .knowledge import Knowledge

Numbering = Callable[[list[str]], list[int]]
UNSEEN: str

class FeatureNumbers:
    def __init__(self, features: Sequence[str]) -> None: ...
    def __call__(self, features: list[str]) -> list[int]: ...

class Words:
    def __init__(self, knowledge: Knowledge) -> None: ...
    def of_doc(self, doc: Doc, forms: Sequence[str]) -> list[Word]: ...

class Word:
    form: str
    tag: str
    lemma: str
    lower: str
    kind: str
    can_start: bool
    is_respelled: bool
    def __init__(self, form: str, tag: str, lemma: str, knowledge: Knowledge) -> None: ...
