"""BÍN, the Database of Icelandic Morphology, in inner tags."""

from functools import lru_cache

from ..common.database import bin_entries, compound_parts, official_entries
from ..tagset.bin import INDECLINABLE_ADJECTIVE, bin_tags
from .inflection import inflection_guesses

# Far beyond any real word; the compound splitter's time grows quickly with length.
LONGEST_COMPOUND = 60
# BÍN lists family names as neuter. They have the gender of whoever bears them.
_BEARERS = {("ætt", "hk"): ("kk", "kvk"), ("erm", "hk"): ("kk", "kvk")}


def bin_readings(form: str) -> list[tuple[str, str]]:
    """The tags and lemmas that BÍN lists for exactly this form."""
    readings = [
        (tag, _participle_lemma(form, lemma) if word_class == "so" and tag[0] == "l" else lemma)
        for lemma, _, listed_class, section, _, mark in bin_entries(form)
        for word_class in _BEARERS.get((section, listed_class), (listed_class,))
        for tag in bin_tags(lemma, word_class, mark)
    ]
    if len(readings) >= len(INDECLINABLE_ADJECTIVE) and ("lkeþsf", form) in readings:
        # BÍN repeats an indeclinable adjective in every place of the paradigm.
        readings = [(tag, lemma) for tag, lemma in readings if tag[0] != "l" or lemma != form]
        readings += [(tag, form) for tag in INDECLINABLE_ADJECTIVE]
    return readings


@lru_cache(maxsize=16)
def _participle_lemma(form: str, verb: str) -> str:
    """A participle that serves as an adjective has an adjective's lemma, not its verb's."""
    if form.endswith("ndi"):
        return form
    for lemma, tags in inflection_guesses(form):
        if tags[0][0] == "l" and any(
            (headword, word_class) == (verb, "so") and mark.startswith("LHÞT-SB-KK-NFET")
            for headword, _, word_class, _, _, mark in bin_entries(lemma)
        ):
            return lemma
    return verb


def core_lemmas(form: str) -> set[str]:
    """The lemmas of a form that are in BÍN's core of current, standard words."""
    return {entry.lemma for entry in official_entries(form) if entry.is_core}


def is_plural_only(lemma: str, gender: str) -> bool:
    """Whether BÍN has a noun of this gender, given by its letter, under a plural: "buxur"."""
    starts = {tag[:4] for tag, headword in bin_readings(lemma) if headword == lemma}
    return f"n{gender}fn" in starts and f"n{gender}en" not in starts


def compound_head(word: str) -> str:
    """The last part of a word that splits into parts that BÍN knows; otherwise empty."""
    if len(word) > LONGEST_COMPOUND or not word.isalpha():
        return ""
    parts = compound_parts(word)
    return parts[-1] if len(parts) > 1 else ""
