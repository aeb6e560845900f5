"""One word of a name: what it may be, and its nominative under each reading."""

from collections.abc import Callable
from typing import NamedTuple

from ..common.database import in_bin
from ..common.spelling import VOWELS
from ..morphy import shipped_analyzer
from ..tagset import features
from .declension import nominative, spelled_like

# How much the tagger's choice adds to a reading's share.
_CHOSEN = 1.0
# Foreign names whose own last letter is s: Jones, Marcus, Lewis, Thomas, Carlos, Ross.
_OWN_S = ("es", "us", "is", "as", "os", "ss")
# Of names that BÍN lacks: patronyms, islands, and Greek and Latin names.
_SURE_ENDINGS = {
    "sonar": "son", "syni": "son", "dóttur": "dóttir", "eyjanna": "eyjarnar",
    "eyjunum": "eyjarnar", "eyjum": "eyjar", "osar": "os", "usar": "us", "íosi": "íos",
    "íusi": "íus",
}  # fmt: skip
_SHORTEST_NATIVE_PART = 4
_ICELANDIC_LETTERS = frozenset("áéíóúýðþæ")
_LONGEST_ACRONYM = 4


class Word(NamedTuple):
    form: str
    # The inner tag and the lemma, if the Doc has them.
    tag: str | None
    lemma: str


class Setting(NamedTuple):
    """What the text around a name tells of it."""

    # The word before it can govern a genitive.
    may_be_genitive: bool
    has_word: Callable[[str], bool]
    # Any other name in s is too often an English plural: Reuters, Texas Rangers.
    is_person: bool

    def is_genitive_of(self, bare: str) -> bool:
        return self.may_be_genitive and self.has_word(bare)


class Reading(NamedTuple):
    tag: str
    lemma: str
    weight: float
    gender: str
    number: str
    case: str


def word_readings(word: Word) -> list[Reading]:
    """Those with a case, likeliest first."""
    profile = shipped_analyzer().profiles[word.form]
    found = {
        tag: (lemma, share)
        for tag, lemma, share in zip(profile.tags, profile.lemmas, profile.shares, strict=True)
    }
    if word.tag:
        lemma, share = found.get(word.tag, (word.form, 0.0))
        found[word.tag] = word.lemma or lemma, share + _CHOSEN
    readings = [
        Reading(tag, lemma, weight, *agreement)
        for tag, (lemma, weight) in found.items()
        if (agreement := _agreement(tag))
    ]
    if not is_foreign(word.form):
        # The analyser also guesses that a capitalised word is a name of any gender.
        listed = [one for one in readings if nominative(word.form, one.tag, one.lemma)]
        is_other_word = in_bin(word.form.lower()) and not word.form.endswith("s")
        readings = listed if listed or is_other_word else readings
    return sorted(readings, key=lambda reading: -reading.weight)


def _agreement(tag: str) -> tuple[str, str, str] | None:
    """The letters for gender, number and case."""
    start = {"n": 1, "l": 1, "g": 1, "f": 2, "t": 2}.get(tag[0])
    if start is None or len(tag) < start + 3 or tag[start + 2] == "-":
        return None
    return tag[start], tag[start + 1], tag[start + 2]


def is_foreign(form: str) -> bool:
    """Neither a word of BÍN nor a compound that ends in one."""
    last = form.rpartition("-")[2]
    if not last.isalpha() or in_bin(last.title()) or in_bin(last.lower()) or in_bin(form):
        return False
    # Beckhams and Bormanns end in Icelandic genitives by chance.
    is_plain_s = last.isascii() and last.istitle() and last.endswith("s")
    return not _ends_in_word(last, _SHORTEST_NATIVE_PART + 2 * is_plain_s)


def _ends_in_word(form: str, shortest: int) -> bool:
    return any(in_bin(form[cut:].lower()) for cut in range(3, len(form) - shortest + 1))


def opens_clause(form: str) -> bool:
    """Whether a title's first word is above all a verb: Gettu betur."""
    return shipped_analyzer().profiles[form.lower()].tags[0][:2] in ("sb", "sf")


def without_genitive_s(form: str) -> str:
    return form if form.endswith(_OWN_S) else form.removesuffix("s")


def in_nominative(form: str, reading: Reading | None, setting: Setting) -> str:
    for ending, plain in _SURE_ENDINGS.items():
        if form.endswith(ending) and form[0].isupper() and not in_bin(form):
            return form.removesuffix(ending) + plain
    if form.endswith("s") and is_foreign(form) and setting.is_genitive_of(form[:-1]):
        return form[:-1]
    if form.isupper() and len(form) <= _LONGEST_ACRONYM and not in_bin(form.title()):
        return form
    if reading is None or reading.case == "n" or not form[-1].isalpha():
        return form
    if is_foreign(form):
        return _without_ending(form, reading, setting)
    names = features(reading.tag)
    is_plain = names[0] == "noun" and "sg" in names and "definite" not in names
    found = None if is_plain and "-" in form else nominative(form, reading.tag, reading.lemma)
    found = found or (spelled_like(form, reading.lemma) if is_plain else form)
    is_doubtful = names[0] == "noun" and "definite" not in names and _may_be_foreign(form, found)
    return form if is_doubtful and not setting.has_word(found) else found


def _may_be_foreign(form: str, found: str) -> bool:
    """Whether the word's look of being inflected may be chance: West Ham, Mannheim, Iniesta."""
    if in_bin(form) or "-" in form or not form[0].isupper():
        return False
    is_short = not in_bin(form.lower()) and not _ends_in_word(form, _SHORTEST_NATIVE_PART + 1)
    if not _ICELANDIC_LETTERS.isdisjoint((form + found).lower()):
        return form.endswith("a") and is_short
    return found.startswith(form) or form.endswith(("a", "i")) and is_short


def _without_ending(form: str, reading: Reading, setting: Setting) -> str:
    """A foreign name keeps its form, but for a genitive's s and the u of a name in a."""
    if form.isupper():
        return form
    if form.endswith("s"):
        bare = form[:-1].rstrip("'’")
        is_ending = reading.case == "e" and (
            in_bin(bare) or setting.is_person and not form.endswith(_OWN_S)
        )
        return bare if is_ending and setting.may_be_genitive else form
    if form.endswith("u"):
        named = form[:-1] + "a"
        is_guessed = reading.lemma == named and form[-2:-1] not in VOWELS
        return named if form.endswith("íu") or is_guessed or setting.has_word(named) else form
    if _ICELANDIC_LETTERS.isdisjoint(form.lower()) or form.endswith(("a", "isi")):
        return reading.lemma if setting.has_word(reading.lemma) else form
    return nominative(form, reading.tag, reading.lemma) or spelled_like(form, reading.lemma)
