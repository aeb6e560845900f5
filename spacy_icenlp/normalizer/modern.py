"""The spelling `modern`: Unicode repair, joining of divided words, and the user's lexicon."""

from collections.abc import Callable, Mapping, Sequence

from ..common.cache import WORD_FORMS
from ..common.hyphenation import is_divided, plain_word
from .pairs import keep_capitals

# For each token whose origin is not `unchanged`: its index, its norm and that origin.
Changes = list[tuple[int, str, str]]


def repair_origin(text: str) -> str:
    """The origin of a norm that is the token's text as `plain_word` cleans it."""
    return "joined" if is_divided(text) else "unicode"


class Repairer:
    """Works from hashes, so that a word which needs no repair is read only once."""

    def __init__(self, user_lexicon: Mapping[str, str]) -> None:
        self._user_lexicon = user_lexicon
        self._intact: set[int] = set()

    def changes(self, hashes: Sequence[int], text_of: Callable[[int], str]) -> Changes:
        if len(self._intact) >= WORD_FORMS:
            self._intact.clear()
        found = {}
        for key in set(hashes) - self._intact:
            text = text_of(key)
            repaired = plain_word(text)
            if self._user_lexicon and (modern := self._user_lexicon.get(repaired.lower())):
                found[key] = keep_capitals(repaired, modern), "user"
            elif repaired and repaired != text:
                found[key] = repaired, repair_origin(text)
            else:
                self._intact.add(key)
        if not found:
            return []
        return [(index, *found[key]) for index, key in enumerate(hashes) if key in found]
