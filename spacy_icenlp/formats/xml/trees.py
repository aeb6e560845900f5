"""Dependency trees in TEI: CoNLL-U's ID, HEAD and DEPREL as attributes of each token."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from ..sentence import Dependency, Sentence
from ..trees import read_tree_columns, tree_columns, tree_error, word_numbers
from .markup import OUR_PREFIX

# The writer imports this file, and must stay light.
if TYPE_CHECKING:
    from .sentences import Token

_NUMBER = f"{OUR_PREFIX}:n"
_KEYS = (_NUMBER, f"{OUR_PREFIX}:head", f"{OUR_PREFIX}:deprel")


def tree_attributes(sentence: Sentence) -> dict[str, list[str]]:
    """The value of each attribute for each word."""
    if sentence.tree is None:
        return {}
    return dict(zip(_KEYS, (word_numbers(sentence), *tree_columns(sentence)), strict=True))


def read_tree(tokens: Sequence[Token], sentence: Sentence, source: str) -> list[Dependency] | None:
    numbers, heads, labels = (_values(tokens, key) for key in _KEYS)
    for found, number, line in zip(numbers, word_numbers(sentence), sentence.lines, strict=True):
        # The heads go by these numbers, which splitting a token or a sentence leaves wrong.
        if found != number and any(heads):
            cause = f"expected {number} in {_NUMBER}, and found `{found or '_'}`"
            raise tree_error(source, line, cause)
    return read_tree_columns(heads, labels, source, sentence.lines)


def _values(tokens: Sequence[Token], key: str) -> list[str]:
    """Where one element holds several words, their values stand in a row."""
    values = []
    for given, group in groupby(tokens, lambda token: token.given):
        size = len(list(group))
        row = given.element.attributes.get(key, "").split(None, size - 1) if given else []
        values += [value.strip() for value in row] + [""] * (size - len(row))
    return values
