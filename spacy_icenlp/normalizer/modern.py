"""The spelling `modern`: Unicode repair, and the user's lexicon if there is one."""

from collections.abc import Callable, Mapping, Sequence

from ..common.cache import WORD_FORMS
from ..common.spelling import repair_unicode
from .pairs import keep_capitals

# For each token whose origin is not `unchanged`: its index, its norm and that origin.
Changes = list[tuple[int, str, str]]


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
            repaired = repair_unicode(text)
            if self._user_lexicon and (modern := self._user_lexicon.get(repaired.lower())):
                found[key] = keep_capitals(repaired, modern), "user"
            elif repaired != text and repaired.strip():
                found[key] = repaired, "unicode"
            else:
                self._intact.add(key)
        if not found:
            return []
        return [(index, *found[key]) for index, key in enumerate(hashes) if key in found]
