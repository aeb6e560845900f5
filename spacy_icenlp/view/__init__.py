"""Annotated text as one self-contained HTML page, drawn by displaCy."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from typing import TYPE_CHECKING

from .page import Page

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

__all__ = ["render"]


def render(docs: Doc | Span | Iterable[Doc | Span], *, title: str = "Icelandic text") -> Page:
    """The page for a Doc, for the sentences that a Span touches, or for several of either.

    The result is a string of HTML, which Jupyter displays.
    """
    from spacy.tokens import Doc, Span

    from ..formats.doc_layers import add_layers
    from ..formats.docs import add_links, doc_sentences
    from ..formats.interface import ALL_LAYERS
    from ..formats.sentence import NUMBER
    from .figure import draw_sentence

    figures: list[str] = []
    read_last = None
    for item in [docs] if isinstance(docs, Doc | Span | str) else docs:
        if not isinstance(item, Doc | Span):
            kind = type(item).__name__
            raise TypeError(f"render takes a Doc or a Span, not {kind}: try render(nlp(text)).")
        if item.doc is not read_last:
            read_last = item.doc
            sentences = doc_sentences(read_last)
            add_links(read_last, sentences)
            add_layers(ALL_LAYERS, read_last, sentences)
            lasts = [sentence.indexes[-1] for sentence in sentences]
        start, end = (item.start, item.end) if isinstance(item, Span) else (0, len(item))
        for sentence in sentences[bisect_left(lasts, start) : bisect_left(lasts, end - 1) + 1]:
            if sentence.indexes[0] < end:
                number = str(len(figures) + 1)
                figures.append(
                    "".join(bit.replace(NUMBER, number) for bit in draw_sentence(sentence))
                )
    return Page("".join(figures), title)
