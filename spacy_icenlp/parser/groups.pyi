from array import array
from collections.abc import Sequence

from spacy.tokens import Doc

from .labels import Label

def set_spans(doc: Doc, labels: Sequence[Label], found: array[int]) -> None: ...
