"""Readings of BÍN's words that are in everyday use, but that it does not list."""

from collections.abc import Sequence

from .bin import bin_readings

# Verbs whose meaning allows no command, or whose past plural is too common to be doubted.
_NO_IMPERATIVE = frozenset(
    {"eiga", "mega", "vilja", "skulu", "munu", "muna", "þurfa", "kunna", "vita", "hafa", "þykja"}
)
_NO_PASSIVE = frozenset({"vera", "verða", "geta", "mega", "vilja", "þurfa", "kunna"})


def implied_readings(form: str, listed: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
    """The readings that follow from those that BÍN has for a form."""
    found = []
    for tag, lemma in listed:
        if tag == "ssg" and lemma not in _NO_PASSIVE:
            # A verb with no inflected participle still has a passive: "honum var hjálpað".
            found.append(("sþghen", lemma))
        elif tag == "lhensf" and form.endswith("t"):
            # Any adjective's neuter may be an adverb: "skera þunnt".
            found.append(("aa", form))
        elif lemma in _NO_IMPERATIVE:
            continue
        elif tag in ("sfg2fn", "sfm2fn"):
            found.append(("sb" + tag[2:], lemma))
        elif tag == "sfm2en" and form.endswith(("astu", "ástu")):
            found.append(("sbm2en", lemma))
        elif tag == "sfg3fþ" and _is_weak_past(form, lemma):
            # Speakers make the imperative on the past stem: "keyptu" for "kauptu".
            found.append(("sbg2en", lemma))
    return [reading for reading in found if reading not in listed]


def _is_weak_past(form: str, lemma: str) -> bool:
    has_ending = form.endswith(("ðu", "du", "tu")) and not form.endswith("uðu")
    return has_ending and ("sfg3eþ", lemma) in bin_readings(form[:-1] + "i")


def clitic_readings(form: str) -> list[tuple[str, str]]:
    """A verb with its subject attached, spelled as it is said: "ætlaru", "komiði"."""
    if not form.endswith(("ru", "iði", "uði")):
        return []
    person = "2e" if form.endswith("ru") else "2f"
    return [
        (tag, lemma) for tag, lemma in bin_readings(form[:-1]) if tag[0] + tag[3:5] == "s" + person
    ]
