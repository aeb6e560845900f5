from collections.abc import Sequence

from spacy.tokens import Doc
from spacy.vocab import Vocab

SPACE_TAG: str

class Annotations:
    vocab: Vocab
    def __init__(self, vocab: Vocab, tagset: str) -> None: ...
    def set(
        self,
        doc: Doc,
        indexes: Sequence[int],
        tags: list[str],
        lemmas: list[str],
        bounds: Sequence[int],
    ) -> None: ...
