"""The spelling `modern`: Unicode repair, joining of divided words, and the user's lexicon."""

from collections.abc import Mapping
from typing import Any

from spacy.attrs import ORTH
from spacy.tokens import Doc

from ..common.hashcache import HashCache
from ..common.hyphenation import is_divided
from ..common.words import clean_form
from .pairs import keep_capitals

# For each token whose origin is not `unchanged`: its index, its norm and that origin.
Changes = list[tuple[int, str, str]]


def repair_origin(text: str) -> str:
    """The origin of a norm that is the token's text as `plain_word` cleans it."""
    return "joined" if is_divided(text) else "unicode"


class Repairer:
    """Works from hashes, so that a word is read only once."""

    def __init__(self, user_lexicon: Mapping[str, str]) -> None:
        self._user_lexicon = user_lexicon
        self._known: HashCache[tuple[str, str] | None] = HashCache()

    def changes(self, doc: Doc) -> Changes:
        hashes: Any = doc.to_array(ORTH)
        strings = doc.vocab.strings
        found = self._known.by_hashes(
            hashes[:, None], lambda at: self._repair(strings[hashes.item(at)])
        )
        if not any(found):
            return []
        return [(index, *change) for index, change in enumerate(found) if change]

    def _repair(self, text: str) -> tuple[str, str] | None:
        repaired = clean_form(text)
        if self._user_lexicon and (modern := self._user_lexicon.get(repaired.lower())):
            return keep_capitals(repaired, modern), "user"
        return (repaired, repair_origin(text)) if repaired and repaired != text else None
