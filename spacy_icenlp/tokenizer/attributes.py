"""`like_num` and `is_stop` for Icelandic, on one vocabulary: language `is` stays as it is."""

import re
from collections.abc import Callable
from typing import Any

from spacy.attrs import IS_STOP, LIKE_NUM
from spacy.vocab import Vocab

from ..common.hyphenation import plain_word
from .wordlists import read_lists

# `3ja`, `4ra`, `2½`.
_FIGURES = re.compile(r"\d+(?:ja|ra)|\d*[¼-¾⅐-⅞]")


class Listed:
    """True of the words in a file, in any letter case, and of those that `getter` is true of."""

    def __init__(self, file_name: str, getter: Callable[[str], bool]) -> None:
        self._words = frozenset().union(*read_lists(file_name).values())
        self._getter = getter

    def __call__(self, text: str) -> bool:
        word = text if text.isalpha() else plain_word(text)
        return word.lower() in self._words or self._getter(text)


class Number(Listed):
    def __call__(self, text: str) -> bool:
        if text.isalpha():
            return text.lower() in self._words or self._getter(text)
        return super().__call__(text) or _FIGURES.fullmatch(text) is not None


def add_icelandic_attributes(vocab: Vocab) -> None:
    getters: dict[int, Any] = vocab.lex_attr_getters  # type: ignore[attr-defined]
    for flag, kind, file_name in (
        (LIKE_NUM, Number, "numbers.txt"),
        (IS_STOP, Listed, "stop_words.txt"),
    ):
        # A bare `Vocab()` has no getters, and a shared one may have ours.
        if flag in getters and not isinstance(getters[flag], Listed):
            getters[flag] = getter = kind(file_name, getters[flag])
            for lexeme in vocab:
                if getter(lexeme.text):
                    lexeme.set_flag(flag, True)
