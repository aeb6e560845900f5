from collections.abc import Callable, Sequence

from spacy.tokens import Doc

from ..parser.engine import Word as RuleWord
from .knowledge import Knowledge

Numbering = Callable[[list[str]], list[int]]
UNSEEN: str

class FeatureNumbers:
    def __init__(self, features: Sequence[str]) -> None: ...
    def __call__(self, features: list[str]) -> list[int]: ...

class Words:
    empty: Word
    def __init__(
        self, knowledge: Knowledge, for_rules: Callable[[str, str, str], RuleWord]
    ) -> None: ...
    def of_doc(self, doc: Doc, forms: Sequence[str]) -> tuple[list[Word], list[RuleWord]]: ...

class Word:
    form: str
    tag: str
    lemma: str
    lower: str
    kind: str
    can_start: bool
    is_respelled: bool
    def __init__(self, form: str, tag: str, lemma: str, knowledge: Knowledge) -> None: ...
