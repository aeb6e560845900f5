"""GreynirCorpus's bracketed trees, read as rows of terminals."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source

_PIECE = re.compile(r"[()]|(?:\\[()]|[^\s()])+")


@dataclass(eq=False)
class Phrase:
    label: str = ""
    words: list[str] = field(default_factory=list)
    children: list["Phrase"] = field(default_factory=list)


class Terminal(NamedTuple):
    """A word, or several that the treebank takes as one: a full name, a date, a fixed phrase."""

    category: str
    variants: tuple[str, ...]
    words: list[str]
    lemmas: list[str]
    # Outermost first.
    ancestors: tuple[Phrase, ...]


def read_trees(source: Source) -> Iterator[list[Terminal]]:
    """The terminals of each sentence in a file."""
    open_phrases: list[Phrase] = []
    for line, text in enumerate(source.text.split("\n"), 1):
        for piece in _PIECE.findall(text):
            if piece == "(":
                open_phrases.append(Phrase())
            elif not open_phrases:
                raise InputError(source.name, line, f"{piece!r} stands outside any tree")
            elif piece == ")":
                phrase = open_phrases.pop()
                if open_phrases:
                    open_phrases[-1].children.append(phrase)
                else:
                    yield list(_terminals(phrase, ()))
            elif open_phrases[-1].label:
                open_phrases[-1].words.append(html.unescape(piece.replace("\\", "")))
            else:
                open_phrases[-1].label = piece
    if open_phrases:
        raise InputError(source.name, None, "the last tree is not closed")


def _terminals(phrase: Phrase, ancestors: tuple[Phrase, ...]) -> Iterator[Terminal]:
    if phrase.label == "META":
        return
    if phrase.words:
        category, *variants = phrase.label.split("_")
        lemmas = next((child.words for child in phrase.children if child.label == "lemma"), [])
        yield Terminal(category, tuple(variants), phrase.words, lemmas, ancestors)
    else:
        for child in phrase.children:
            yield from _terminals(child, (*ancestors, phrase))
