from collections.abc import Callable, Sequence

from .knowledge import Knowledge

Numbering = Callable[[list[str]], list[int]]
UNSEEN: str

class FeatureNumbers:
    def __init__(self, features: Sequence[str]) -> None: ...
    def __call__(self, features: list[str]) -> list[int]: ...

class Word:
    form: str
    tag: str
    lemma: str
    lower: str
    kind: str
    can_start: bool
    is_respelled: bool
    def __init__(self, form: str, tag: str, lemma: str, knowledge: Knowledge) -> None: ...
