"""u-umlaut and i-umlaut, for the analyser's guesses and for users' paradigms alike."""

import re

from .stem import DENTAL, Stem

# Suffixes whose a is unstressed, and so becomes u: kennari, kennurum; kallaður, kölluð. Compounds
# of roots that end the same way are left out: pólfari, pólförum; síglaður, síglöð.
_NOUN_SUFFIX = re.compile(r"(?:(?<![fv])ari|(?<!st)(?<!v)aður|anir)$")
_ADJECTIVE_SUFFIX = re.compile(r"(?:(?<!hr)(?<![sðí]gl)aður|[^fj]all|(?<!f)(?<!hv)astur)$")
_I_UMLAUT = {
    "a": ("e",), "á": ("æ",), "ó": ("æ",), "ú": ("ý",), "o": ("e", "y"), "u": ("y",), "ö": ("e",),
    "au": ("ey",), "jó": ("ý",), "jú": ("ý",), "jö": ("i",), "ja": ("e", "i"),
}  # fmt: skip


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


def has_unstressed_a(word: str, tag: str) -> bool:
    """Whether a lemma ends in a suffix whose a becomes u, and not ö."""
    suffix = {"n": _NOUN_SUFFIX, "l": _ADJECTIVE_SUFFIX}.get(tag[0])
    return bool(suffix and suffix.search(word))


def with_vowel(stem: Stem, vowel: str) -> Stem:
    """With another last vowel. An umlaut of a to u, or back, spreads to the vowel before."""
    vowels = [*stem.vowels[:-1], vowel]
    if len(vowels) > 1:
        change = stem.vowel.removeprefix("j") + vowel.removeprefix("j")
        if change == "au" and vowels[-2] in ("a", "ja"):
            vowels[-2] = vowels[-2].replace("a", "ö")
        elif change == "ua":
            vowels[-2] = vowels[-2].replace("ö", "a")
    return Stem(stem.consonants, tuple(vowels))


def with_u_umlaut(text: str) -> str:
    """A stem before u, going by its letters alone: gat, göt; kallað, kölluð."""
    if "a" not in text:
        return text
    stem = Stem.of(text)
    last = _last_vowels(stem)
    if last[-1:] != ["a"]:
        return text
    return str(with_vowel(stem, stem.vowel.replace("a", "u" if last == ["a", "a"] else "ö")))


def without_u_umlaut(text: str) -> str:
    """What `with_u_umlaut` makes into this stem, or else the stem itself."""
    if "ö" not in text:
        return text
    stem = Stem.of(text)
    last = _last_vowels(stem)
    if last[-1:] != ["ö"] and last != ["ö", "u"]:
        return text
    return str(with_vowel(stem, stem.vowel[:-1] + "a"))


def _last_vowels(stem: Stem) -> list[str]:
    """The last two vowels without their j, as far back as a consonant follows each."""
    if not stem.vowels or not stem.consonants[-1]:
        return []
    are_apart = stem.consonants[-2] or stem.vowel[0] == "j"
    return [vowel.removeprefix("j") for vowel in stem.vowels[-2 if are_apart else -1 :]]
