"""A stem as syllables."""

import re
from typing import NamedTuple

from ..common.spelling import VOWELS

# In an ending, the ð, d or t of the weak past, which the stem's last sound chooses.
DENTAL = "D"

_NUCLEUS = re.compile(rf"(j?(?:au|ei|ey|[{VOWELS}]))")


class Stem(NamedTuple):
    """Vowels, and the consonants around them: there is one more group of those than of vowels."""

    consonants: tuple[str, ...]
    vowels: tuple[str, ...]

    @classmethod
    def of(cls, text: str) -> "Stem":
        pieces = _NUCLEUS.split(text)
        return cls(tuple(pieces[::2]), tuple(pieces[1::2]))

    def __str__(self) -> str:
        return "".join(map(str.__add__, self.consonants, (*self.vowels, "")))

    @property
    def vowel(self) -> str:
        """The last vowel, which is the one that changes."""
        return self.vowels[-1] if self.vowels else ""

    @property
    def can_syncopate(self) -> bool:
        return len(self.vowels) > 1 and self.vowel in "aiu" and len(self.consonants[-1]) == 1

    def syncopated(self) -> "Stem":
        """Without its last vowel: hamar, hamr-."""
        *others, before, after = self.consonants
        return Stem((*others, before + after), self.vowels[:-1])
