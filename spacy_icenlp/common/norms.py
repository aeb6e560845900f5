"""Where a token's norm came from, as `doc.user_data` keeps it."""

from typing import Any

from spacy.tokens import Doc, Token

ORIGIN = "norm_origin"
UNCHANGED = "unchanged"
# Set before the normaliser ran, as by a tokenizer's special case.
GIVEN = "given"
# A merge or split resets the norm but not the token's offset, so its length is kept too.
_LENGTH = "icenlp_norm_length_1"


def get_origin(token: Token) -> str:
    stored: dict[Any, Any] = token.doc.user_data
    if stored.get(("._.", _LENGTH, token.idx, None), len(token)) != len(token):
        return UNCHANGED
    return stored.get(("._.", ORIGIN, token.idx, None), UNCHANGED)


def set_origin(token: Token, origin: str) -> None:
    # The keys are those of spaCy's own token extensions, which it can copy and shift.
    stored: dict[Any, Any] = token.doc.user_data
    stored["._.", ORIGIN, token.idx, None] = origin
    stored["._.", _LENGTH, token.idx, None] = len(token)


def given_offsets(doc: Doc) -> list[int]:
    stored: dict[Any, Any] = doc.user_data
    return [key[2] for key in _keys(doc) if stored[key] == GIVEN]


def clear_origins(doc: Doc) -> None:
    for key in _keys(doc):
        del doc.user_data[key]


def _keys(doc: Doc) -> list[Any]:
    names = ("._.", ORIGIN), ("._.", _LENGTH)
    stored: dict[Any, Any] = doc.user_data
    return [key for key in stored if isinstance(key, tuple) and key[:2] in names]
