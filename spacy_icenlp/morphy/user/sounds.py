"""What all Icelandic paradigms share: syllables, umlaut, and how a stem meets an ending."""

import re
from typing import NamedTuple

VOWELS = "aáeéiíoóuúyýæö"
# In an ending, the ð, d or t of the weak past, which the stem's last sound chooses.
DENTAL = "D"

_NUCLEUS = re.compile(rf"(j?(?:au|ei|ey|[{VOWELS}]))")
_I_UMLAUT = {
    "a": ("e",), "á": ("æ",), "ó": ("æ",), "ú": ("ý",), "o": ("e", "y"), "u": ("y",), "ö": ("e",),
    "au": ("ey",), "jó": ("ý",), "jú": ("ý",), "jö": ("i",), "ja": ("e", "i"),
}  # fmt: skip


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

    def with_vowel(self, vowel: str) -> "Stem":
        """With another last vowel. An umlaut of a to u, or back, spreads to the vowel before."""
        vowels = [*self.vowels[:-1], vowel]
        if len(vowels) > 1:
            change = self.vowel + vowel
            if change == "au" and vowels[-2] in ("a", "ja"):
                vowels[-2] = vowels[-2].replace("a", "ö")
            elif change == "ua":
                vowels[-2] = vowels[-2].replace("ö", "a")
        return Stem(self.consonants, tuple(vowels))


def is_i_umlaut(old: str, new: str) -> bool:
    return new in _I_UMLAUT.get(old, ())


def i_umlaut(vowel: str) -> str:
    return _I_UMLAUT.get(vowel, (vowel,))[0]


def takes_u_umlaut(tag: str, ending: str) -> bool:
    """Whether an a in the stem becomes ö or u: before u, and where a final u was lost."""
    # The n is that of farinn, förnum.
    ending = ending.lstrip("jv") if tag[0] == "n" else re.sub(f"^[jvnðdt{DENTAL}](?=u)", "", ending)
    if tag[0] == "n":
        if ending.startswith("u"):
            return tag[1:4] != "ken"
        is_bare = not ending or tag[4:5] == "g" and ending.startswith(("in", "n"))
        return is_bare and tag[1:4] in ("ven", "veo", "veþ", "hfn", "hfo")
    if tag[0] == "l" or tag.startswith("sþ"):
        agreement = tag[1:4] if tag[0] == "l" else tag[3:6]
        if not ending:
            return agreement in ("ven", "hfn", "hfo")
        return ending.startswith("u") and (agreement != "ken" or ending != "ur")
    return ending.startswith("u") and ending != "ur" and not tag.startswith("sbg2e")


def join(stem: str, ending: str, tag: str) -> str:
    """A stem and an ending, with the consonants that merge where they meet."""
    if ending.startswith(DENTAL):
        return _join_dental(stem, ending[1:])
    if ending.startswith("t") and tag[0] != "n":
        return _join_t(stem) + ending[1:]
    if ending.startswith("st") and tag[0] == "s":
        return re.sub("(?:tt?|dd?|s)$", "", stem) + ending
    if ending.startswith("s") and re.search(f"(?:[^{VOWELS}]s|x)$", stem):
        return stem + ending[1:]
    return stem + ending


def _join_t(stem: str) -> str:
    if re.search(f"[{VOWELS}].*(?<!hr)(?<![sðí]gl)að$", stem):
        return stem
    if re.search(f"(?:[{VOWELS}]ð|dd)$", stem):
        return re.sub("(?:ð|dd)$", "tt", stem)
    if re.search(f"[^{VOWELS}][ðdt]$", stem):
        return stem[:-1] + "t"
    return stem + "t"


def _join_dental(stem: str, rest: str) -> str:
    if re.search(f"[{VOWELS}]ð$", stem):
        return stem[:-1] + "dd" + rest
    if re.search(f"[^{VOWELS}]d$", stem):
        return stem + rest
    if stem.endswith(("p", "t", "k", "s", "x", "ð")):
        return _join_t(stem) + rest
    return stem + ("d" if stem.endswith(("l", "m", "n", "b", "ng", "lg", "lf")) else "ð") + rest
