"""Puts a word in today's alphabet, as far as that can be done a letter at a time."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from ..common.cache import Cache
from ..common.spelling import VOWELS
from ..common.textfile import read_source
from .pairs import read_rows
from .wordgraph import ALPHABET

MUFI_TABLE = Path(__file__).parent / "data" / "mufi.tsv"

_ACUTE, _DOT_ABOVE = "\u0301", "\u0307"
# Grave accents, circumflexes and double acutes are other shapes of the acute.
_ACCENTS = "\u0300\u0301\u0302\u030b"
_LETTERS_ABOVE = dict(zip(map(chr, range(0x363, 0x370)), "aeioucdhmrtvx", strict=True))
# Patterns read these. An edition may also have foreign names, which keep their letters.
KEPT_BY_SCRIBES = ALPHABET + "äÿ"
KEPT_BY_EDITORS = ALPHABET + "àâãäåçèêëìîïñòôõùûüÿ"
_MARKS = "\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff"
_ODD_LETTER = re.compile(f"[{ALPHABET}][{_MARKS}]+|[^{ALPHABET}][{_MARKS}]*")
_PRIVATE_USE = re.compile("[\ue000-\uf8ff]")
# Editors bracket the letters that are supplied or added, and mark line breaks: k[onung]r, ko|nungr.
_EDITORS_MARKS = "[]()⟨⟩<>{}⸌⸍⸠⸡⸢⸣|+"
_MARKED_WORD = re.compile(rf"(?:[^\W\d_]|[{re.escape(_EDITORS_MARKS)} .]){{1,80}}")
_NO_MARKS = dict.fromkeys(map(ord, _EDITORS_MARKS))


class Letters:
    """Replaces the listed letters, and works out any other that has a mark, unless it is `kept`."""

    def __init__(self, replacements: dict[str, str], kept: str = "") -> None:
        self._replacements = replacements
        self._kept = frozenset(kept)
        self._folded = Cache(self._fold_letter, 2000)

    def read(self, token: str) -> tuple[str, str]:
        """A token as its writer had it, without an editor's marks; and that, folded."""
        if token.isalpha():
            return token, self.fold(token)
        written = self._spell_out(token)
        old = self.fold(written)
        if _MARKED_WORD.fullmatch(old) and any(map(str.isalpha, old)):
            return written.translate(_NO_MARKS), old.translate(_NO_MARKS)
        return written, old

    def _spell_out(self, word: str) -> str:
        """With standard Unicode for the private-use characters of medievalists' fonts (MUFI)."""
        if self._replacements and _PRIVATE_USE.search(word):
            return unicodedata.normalize("NFC", word.translate(_mufi_letters()))
        return word

    def fold(self, word: str) -> str:
        """In small letters."""
        if word.isascii() or not self._replacements:
            return word.lower()
        return _ODD_LETTER.sub(self._replace, self._spell_out(word).lower())

    def fold_keys(self, lexicon: Mapping[str, str]) -> dict[str, str]:
        return {self.fold(old): modern for old, modern in lexicon.items()}

    def _replace(self, match: re.Match[str]) -> str:
        letters = self._folded[match[0]]
        # A small capital that opens a word is only a capital.
        return letters[0] if not match.start() and letters == letters[:1] * 2 != "" else letters

    def _fold_letter(self, marked: str) -> str:
        if marked in self._replacements:
            return self._replacements[marked]
        base, *marks = list(unicodedata.normalize("NFD", marked))
        if base not in self._kept and base not in self._replacements:
            return marked
        letters, after = self._replacements.get(base, base), ""
        for mark in marks:
            whole = unicodedata.normalize("NFC", base + (_ACUTE if mark in _ACCENTS else mark))
            if whole in self._kept or whole in self._replacements:
                base, letters = whole, self._replacements.get(whole, whole)
            elif mark == _DOT_ABOVE and len(letters) == 1 and letters not in f"{VOWELS}jvw":
                letters *= 2
            after += _LETTERS_ABOVE.get(mark, "")
        return letters + after


@cache
def _mufi_letters() -> dict[int, str]:
    rows = read_rows(read_source(MUFI_TABLE), ("code point", "letters"))
    return {int(code, 16): letters for _, (code, letters) in rows}
