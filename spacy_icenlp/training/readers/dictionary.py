"""What BÍN says of a form, also through old spellings and compounds."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ...common.database import bin_entries, bin_paradigm
from ...tagset.bin import bin_tags
from .tagsets import CACHE_SIZE, FAMILY

_SHORTEST_HEAD = 3
# Three genders, two numbers and four cases.
_FULL_PARADIGM = 24
# Words that IFD classes, lemmatises, declines or grades differently from BÍN.
_PRONOUNS_IN_IFD = {"ýmis": "fo", "fáeinir": "fo", "samur": "fb", "sama": "fb"}
_LEMMAS = {("eigin", "lo"): "eiginn", ("gjöra", "so"): "gera"}
# BÍN lists some saga names twice: "Brandr" and "Brandur".
_OLD_NOMINATIVE = re.compile("(?<=[dðfgklmnpt])r$")
_FIXED_ENDINGS = {"annar": "sf", "hægri": "vf", "vinstri": "vf"}
_COMPOUND_FAMILIES = frozenset({"noun", "adj", "finite", "sb", "sn", "ss", "sl", "sþ"})

# IcePaHC is in modern spelling, but keeps the old shape of many words.
_OLD_WORDS = {
    "eg": "ég", "ek": "ég", "vær": "vér", "ér": "þér", "hönum": "honum", "þenna": "þennan",
    "þeira": "þeirra", "þeiri": "þeirri", "alt": "allt", "mart": "margt", "kömur": "kemur",
    "inn": "hinn", "in": "hin", "ið": "hið", "ins": "hins", "ina": "hina", "inu": "hinu",
    "inum": "hinum", "inni": "hinni", "innar": "hinnar", "inir": "hinir", "inar": "hinar",
    "inna": "hinna", "nakkvað": "nokkuð", "nökkvað": "nokkuð", "meir": "meira",
    "ekki": "ekkert",
}  # fmt: skip
_OLD_SPELLINGS = tuple(
    (re.compile(old), new)
    for old, new in (
        ("gjör", "ger"),
        ("^hvör", "hver"),
        ("^[eö]ngv|^öng", "eng"),
        ("^nökk", "nokk"),
        ("^nokkur(?=[aiu])", "nokkr"),
        ("^ór(?=(um|ar|a|u|ir|rar|ri|ra|s|t)?$)", "vor"),
        ("(?<=...)lig", "leg"),
        ("byskup", "biskup"),
        ("^kong", "kóng"),
        ("kveld", "kvöld"),
        ("(?<=...)endi", "indi"),
        ("z", "s"),
        ("skift", "skipt"),
        ("^æfi", "ævi"),
        ("(?<!ski)pt", "ft"),
        ("íng", "ing"),
        ("úng", "ung"),
    )
)

_OLD_ADVERBS = {
    "eigi": "ekki", "aldri": "aldrei", "aldregi": "aldrei", "einnin": "einnig",
    "einninn": "einnig", "þannin": "þannig", "þanninn": "þannig", "so": "svo", "inn": "inn",
}  # fmt: skip
# Where IFD and BÍN differ on the degree, or BÍN has several.
_GRADED_ADVERBS = {
    "fyrr": ("aam", "fyrr"), "fyr": ("aam", "fyrr"), "fyrst": ("aae", "fyrst"),
    "heldur": ("aam", "heldur"), "helst": ("aae", "heldur"), "áður": ("aa", "áður"),
    "nær": ("aam", "nærri"), "nærri": ("aa", "nærri"),
    "meir": ("aam", "mikið"), "meira": ("aam", "mikið"), "mest": ("aae", "mikið"),
}  # fmt: skip


class Reading(NamedTuple):
    tag: str
    lemma: str


@lru_cache(CACHE_SIZE)
def listed(form: str) -> tuple[Reading, ...]:
    """BÍN's readings of exactly this form, as IFD would tag them."""
    entries = bin_entries(form)
    readings = []
    for headword, number, word_class, section, _, mark in entries:
        lemma = _LEMMAS.get((headword, word_class), headword)
        if word_class == "kk":
            lemma = _OLD_NOMINATIVE.sub("ur", lemma)
        for tag in bin_tags(lemma, word_class, mark):
            if tag[0] == "l" and form.endswith("andi"):
                # BÍN also lists these under their verb or its past participle.
                readings.append(Reading(tag[:4] + "of", form))
            elif word_class == "so" and tag[0] == "l":
                readings.append(Reading(tag, _participle(number) or lemma))
            elif FAMILY[tag] == "ss":
                # BÍN gives many verbs no participle, but any has an impersonal passive.
                readings += [Reading(tag, lemma), Reading(f"sþ{tag[2]}hen", lemma)]
            elif section == "ætt" and FAMILY[tag] == "name":
                # A family name has its bearer's gender.
                readings += [Reading(f"n{gender}{tag[2:]}", lemma) for gender in "kv"]
            elif FAMILY[tag] == "adj":
                is_undeclined = form == headword and len(entries) >= _FULL_PARADIGM
                tag = _adjective_tag(tag, lemma, is_undeclined)
                readings.append(Reading(tag, lemma))
            else:
                readings.append(Reading(tag, lemma))
    return tuple(dict.fromkeys(readings))


def _adjective_tag(tag: str, lemma: str, is_undeclined: bool) -> str:
    if lemma in _PRONOUNS_IN_IFD:
        return _PRONOUNS_IN_IFD[lemma] + tag[1:4]
    if lemma == "fyrstur":
        return tag[:5] + "e"
    if lemma == "einn":
        return tag[:5] + "f"
    if lemma in _FIXED_ENDINGS:
        return tag[:4] + _FIXED_ENDINGS[lemma]
    return tag[:4] + "of" if is_undeclined and tag[5] != "m" else tag


@lru_cache(CACHE_SIZE)
def _participle(number: int) -> str:
    """The masculine past participle of a verb: its lemma when it is used as an adjective."""
    entries = bin_paradigm(number)
    return next((entry.form for entry in entries if entry.mark == "LHÞT-SB-KK-NFET"), "")


def respell(form: str) -> str:
    if form in _OLD_WORDS:
        return _OLD_WORDS[form]
    for old, new in _OLD_SPELLINGS:
        form = old.sub(new, form)
    return form


@lru_cache(CACHE_SIZE)
def readings(form: str, family: str) -> tuple[Reading, ...]:
    """A whole word's readings in one family, whatever its capitals and the age of its spelling."""
    lower = form.lower()
    spellings = (form, form.capitalize()) if family == "name" else (lower, respell(lower))
    for spelling in spellings:
        if found := tuple(one for one in listed(spelling) if FAMILY[one.tag] == family):
            return found
    return ()


def compound_readings(form: str, family: str, lemma: str = "") -> tuple[Reading, ...]:
    """Readings by the word's last part: the one that gives `lemma`, or else the longest."""
    if family not in _COMPOUND_FAMILIES:
        return ()
    longest: tuple[Reading, ...] = ()
    for start in range(1, len(form) - _SHORTEST_HEAD + 1):
        prefix = form[:start]
        if start == 1 and prefix.lower() != "ó":
            continue
        found = tuple(Reading(tag, prefix + head) for tag, head in readings(form[start:], family))
        if matching := tuple(one for one in found if one.lemma.lower() == lemma.lower()):
            return matching
        # A short last part is as often an accident as a word.
        if len(form) - start > _SHORTEST_HEAD:
            longest = longest or found
    return longest


def as_name(reading: Reading) -> Reading:
    """A common noun's reading when the noun serves as a name."""
    tag, lemma = reading
    return Reading(tag[:4] + (tag[4:] or "-") + "s", lemma[:1].upper() + lemma[1:])


def name_readings(form: str, lemma: str = "") -> tuple[Reading, ...]:
    """A capitalised word's readings as a name: a listed name, a noun or a compound."""
    names = readings(form, "name")
    nouns = tuple(map(as_name, readings(form, "noun")))
    if names:
        taken = {name.tag for name in names}
        nouns = tuple(noun for noun in nouns if noun.lemma.lower() == lemma.lower())
        return names + tuple(noun for noun in nouns if noun.tag not in taken)
    prefix, hyphen, last = form.rpartition("-")
    if hyphen and last[:1].isupper():
        return tuple(Reading(tag, f"{prefix}-{head}") for tag, head in name_readings(last))
    return nouns or tuple(map(as_name, compound_readings(form, "noun", lemma)))


def is_word(form: str) -> bool:
    return bool(listed(form) or listed(form.lower()) or listed(form.capitalize()))


def uncapitalise(form: str) -> str:
    """A common word as inside a sentence. A name before a hyphen keeps its capitals."""
    return form if "-" in form else form.lower()


def participle_adjectives(form: str) -> tuple[Reading, ...]:
    """A past participle's readings as an adjective."""
    return tuple(
        Reading(f"l{tag[3:]}sf", _participle(number) or lemma)
        for lemma, number, word_class, _, _, mark in bin_entries(form.lower())
        for tag in bin_tags(lemma, word_class, mark)
        if FAMILY[tag] == "sþ"
    )


def adverb_readings(form: str, lemma: str = "") -> tuple[Reading, ...]:
    """Any word's readings as an adverb: BÍN lacks many, such as those made from adjectives."""
    lower = form.lower()
    if lower in _GRADED_ADVERBS:
        return (Reading(*_GRADED_ADVERBS[lower]),)
    if found := readings(lower, "aa"):
        return found
    degrees = {one.tag[5] for one in readings(lower, "adj") if one.tag[1:4] == "hen"}
    if degrees and "f" not in degrees:
        return (Reading("aa" + min(degrees), lemma or lower),)
    if lower.endswith(("legar", "ligar", "legast", "ligast")):
        tag = "aam" if lower.endswith("r") else "aae"
        return (Reading(tag, respell(lower).rpartition("leg")[0] + "lega"),)
    return (Reading("aa", _OLD_ADVERBS.get(lower) or respell(lower)),)


def lemmas_by_tag(readings: Sequence[Reading], given: str) -> dict[str, str]:
    """For each tag, the lemma that is most like the given one."""

    def likeness(reading: Reading) -> float:
        return SequenceMatcher(None, reading.lemma.lower(), given.lower()).ratio()

    if len({one.lemma for one in readings}) > 1:
        readings = sorted(readings, key=likeness, reverse=True)
    lemmas: dict[str, str] = {}
    for tag, lemma in readings:
        lemmas.setdefault(tag, lemma)
    return lemmas
