"""Cutting a corpus into the texts that training leaves out of its lexicon, one at a time."""

from collections.abc import Iterable, Iterator, Sequence, Sized
from typing import TypeVar

Words = TypeVar("Words", bound=Sized)

# In tokens.
TEXT_SIZE = 7_000


def group(documents: Iterable[Sequence[Words]], size: int) -> Iterator[list[Words]]:
    """The sentences of whole documents, in runs of at least `size` tokens but for the last."""
    sentences: list[Words] = []
    tokens = 0
    for document in documents:
        sentences += document
        tokens += sum(map(len, document))
        if tokens >= size:
            yield sentences
            sentences, tokens = [], 0
    if sentences:
        yield sentences
