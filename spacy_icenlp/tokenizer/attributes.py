"""`like_num` and `is_stop` for Icelandic, on one vocabulary: language `is` stays as it is."""

import re
from typing import Any

from spacy.attrs import IS_STOP, LIKE_NUM
from spacy.vocab import Vocab

from ..common.hyphenation import plain_word
from .wordlists import read_lists

# `3ja`, `4ra`, `2½`.
_FIGURES = re.compile(r"\d+(?:ja|ra)|\d*[¼-¾⅐-⅞]")


def _is_listed(text: str, words: frozenset[str]) -> bool:
    return plain_word(text).lower() in words


def _is_number(text: str, words: frozenset[str]) -> bool:
    return _is_listed(text, words) or _FIGURES.fullmatch(text) is not None


def add_icelandic_attributes(vocab: Vocab) -> None:
    from .lexemes import Listed

    getters: dict[int, Any] = vocab.lex_attr_getters  # type: ignore[attr-defined]
    for flag, other, file_name in (
        (LIKE_NUM, _is_number, "numbers.txt"),
        (IS_STOP, _is_listed, "stop_words.txt"),
    ):
        # A bare `Vocab()` has no getters, and a shared one may have ours.
        if flag in getters and not isinstance(getters[flag], Listed):
            words = frozenset().union(*read_lists(file_name).values())
            getters[flag] = getter = Listed(words, getters[flag], other)
            for lexeme in vocab:
                if getter(lexeme.text):
                    lexeme.set_flag(flag, True)
