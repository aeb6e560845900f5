"""The tags that fit a form, its lemma and its IcePaHC label (`NS-D`, `VBDI`, `Q-A`)."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from ...tagset import features
from ...tagset.bin import bin_tags
from . import dictionary
from .dictionary import Reading, lemmas_by_tag
from .prepositions import is_preposition, preposition_tags
from .tagsets import CACHE_SIZE, FAMILY, Tags, family_tags, having, preferring, values

_CASES = {"N": "nom", "A": "acc", "D": "dat", "G": "gen"}
_VERB = re.compile(r"(?:VB|BE|HV|DO|MD|RD)(?:([PD])([IS])|(I)|(N))?|[VBHDMR]A([NG])")
_UNINFLECTED = frozenset({"aa", "c", "cn", "ct", "au", "e", "ta", "prep"})
# IcePaHC lemmatises these as one another.
_THIRD_PERSON = frozenset({"sá", "hann", "hún", "það", "þeir"})

# For each label: the families it means, and after the bar those that IFD uses for some words.
_FAMILIES = {
    "N NS": "noun | name aa prep adj tf fo",
    "MAN MANS": "noun |",
    "NPR NPRS": "name | noun adj",
    "ADJ ADJR ADJS": "adj | sþ aa fb fo tf prep noun",
    "Q QR QS": "fo adj | aa fs c",
    "D": "fa article fp |",
    "PRO": "fp fe fb fa | aa",
    "ES": "fp |",
    "ONE ONES": "tf fo adj |",
    "OTHER OTHERS": "fo | adj aa",
    "SUCH": "fb | adj aa",
    "WPRO WD": "fs fo fb | c aa",
    "WQ": "c | fo fs aa",
    "WADV": "aa | fs fp fo",
    "NUM": "tf | adj noun aa fo",
    "FP": "aa | adj tf fo c",
    "ADV ADVR ADVS": "aa | c prep adj",
    "NEG RP": "aa |",
    "RPX": "aa prep |",
    "ALSO": "aa | c",
    "P": "prep aa | c",
    "C": "c ct |",
    "CONJ": "c | aa",
    "TO": "cn |",
    "INTJ": "au | aa",
    "FW": "e |",
    "LS": "ta |",
}
_BY_LABEL = {label: row for labels, row in _FAMILIES.items() for label in labels.split()}


class Label(NamedTuple):
    name: str
    families: tuple[str, ...]
    other_families: tuple[str, ...]
    case: str = ""
    # What else the label states, and what it only suggests.
    stated: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()


class Options(NamedTuple):
    tags: Tags
    # The tags of the label's other families.
    other_tags: Tags
    lemmas: dict[str, str]
    # The tags in the label's case, where BÍN has the word but not in that case.
    unlisted: Tags
    is_listed: bool


@cache
def read_label(xpos: str) -> Label:
    """A label's meaning; one with no families if it is misspelt."""
    name, *suffixes = xpos.split("-")
    name = name.rstrip("0123456789")
    case = next((_CASES[suffix] for suffix in suffixes if suffix in _CASES), "")
    if verb := _VERB.fullmatch(name):
        return _verb_label(verb, case)
    usual, _, other = _BY_LABEL.get(name, "").partition("|")
    stated: tuple[str, ...] = ()
    if name in ("N", "NS", "NPR", "NPRS"):
        stated = ("pl" if name.endswith("S") else "sg",)
    elif name in ("ADJR", "QR", "ADVR"):
        stated = ("comparative",)
    elif name in ("ADJS", "QS", "ADVS"):
        stated = ("superlative",)
    elif name == "ES":
        stated = ("neut", "sg", "nom")
    return Label(name, tuple(usual.split()), tuple(other.split()), case, stated)


def _verb_label(verb: re.Match[str], case: str) -> Label:
    tense, mood, imperative, perfect, participle = verb.groups()
    if tense:
        # A form that can be either mood is labelled indicative, so only the subjunctive is stated.
        stated = ("subjunctive",) if mood == "S" else ()
        return Label(
            "finite", ("finite",), (), "", stated, ("present" if tense == "P" else "past",)
        )
    if imperative:
        return Label("imperative", ("sb",), ("finite",))
    if perfect:
        return Label("perfect", ("ss", "sþ"), ("adj",), case, () if case else ("nom",))
    if participle == "N":
        return Label("passive", ("sþ", "ss"), ("adj",), case, () if case else ("nom",))
    if participle == "G":
        usual = ("adj",) if case else ("sl", "adj")
        return Label("present participle", usual, ("aa", "noun"), case, (), ("nom",))
    return Label("infinitive", ("sn",), ())


@lru_cache(CACHE_SIZE)
def options(form: str, lemma: str, xpos: str) -> Options:
    label = read_label(xpos)
    usual = label.families
    if usual == ("name",) and not form[0].isupper():
        usual = ("noun",)
    found = _with_lemma([one for family in usual for one in _listed(form, lemma, family)], lemma)
    if not usual:
        found = [*dictionary.listed(form), *dictionary.listed(form.lower())]
    is_listed = bool(found)
    found = found or _derived(form, lemma, usual)
    others = [
        one
        for family in label.other_families
        if family not in usual
        for one in _with_lemma(_listed(form, lemma, family), lemma)
    ]
    tags = frozenset(one.tag for one in found) or _open_tags(form, lemma, usual)
    other_tags = frozenset(one.tag for one in others)
    unlisted: Tags = frozenset()
    if label.case:
        if found and values(tags, "case") and not having(tags, label.case):
            unlisted = preferring(_in_case(tags, label.case), label.stated)
        other_tags = frozenset(tag for tag in other_tags if _allows(tag, label.case))
    wanted = ((label.case,) if label.case else ()) + label.stated
    lemmas = lemmas_by_tag(others, lemma) | lemmas_by_tag(found, lemma)
    lemmas |= dict.fromkeys(unlisted, lemmas_by_tag(found, lemma)[found[0].tag]) if unlisted else {}
    return Options(
        _by_family(tags, wanted), _by_family(other_tags, wanted), lemmas, unlisted, is_listed
    )


def _listed(form: str, lemma: str, family: str) -> list[Reading]:
    if family == "name":
        return list(dictionary.name_readings(form, lemma)) if form[0].isupper() else []
    if family == "prep":
        tags = preposition_tags(form) if is_preposition(form) else frozenset()
        return [Reading(tag, form.lower()) for tag in sorted(tags)]
    if family == "aa":
        return list(dictionary.adverb_readings(form, lemma))
    if family in _UNINFLECTED:
        return [Reading(family, form.lower())]
    return list(dictionary.readings(form, family))


def _with_lemma(readings: list[Reading], lemma: str) -> list[Reading]:
    """The readings that have this lemma; all of them if none has, as it is then misspelt."""
    lemma = lemma.lower()
    spellings = _THIRD_PERSON if lemma in _THIRD_PERSON else {lemma, lemma.removesuffix("st")}
    inflected = [one for one in readings if FAMILY[one.tag] not in _UNINFLECTED]
    if not any(one.lemma.lower() in spellings for one in inflected):
        return readings
    return [one for one in readings if one not in inflected or one.lemma.lower() in spellings]


def _derived(form: str, lemma: str, families: tuple[str, ...]) -> list[Reading]:
    """Readings of a word that BÍN lacks: a compound, or a participle used as an adjective."""
    if "adj" in families and (participles := dictionary.participle_adjectives(form)):
        return list(participles)
    compounds = [
        one
        for family in families
        for one in dictionary.compound_readings(dictionary.uncapitalise(form), family, lemma)
    ]
    is_old_inflection = any(dictionary.readings(lemma, family) for family in families)
    if is_old_inflection:
        return [one for one in compounds if one.lemma.lower() == lemma.lower()]
    return _with_lemma(compounds, lemma)


def _open_tags(form: str, lemma: str, families: tuple[str, ...]) -> Tags:
    """Every tag of the family, less what the lemma and the ending rule out."""
    if not families:
        return frozenset({"x"})
    family = families[0]
    if family[0] == "f" and family != "finite":
        family = _pronoun_family(lemma, families)
    tags = family_tags(family)
    if family in ("noun", "name"):
        citations = dictionary.readings(lemma, family) or dictionary.compound_readings(
            lemma, "noun", lemma
        )
        genders = {one.tag[1] for one in citations if one.lemma.lower() == lemma.lower()}
        return frozenset(tag for tag in tags if tag[1] in (genders or "kvh"))
    if "verb" in features(min(tags)):
        is_middle = form.endswith(("st", "zt")) and family != "sl"
        tags = preferring(tags - {"sng--þ", "snm--þ"}, ("middle" if is_middle else "active",))
    if family == "adj":
        undeclined = having(tags, "undeclined")
        tags = undeclined if form.endswith(("andi", "anda", "öndum")) else tags - undeclined
    return tags


def _pronoun_family(lemma: str, families: tuple[str, ...]) -> str:
    if lemma in ("yðar", "yðvar", "okkar", "ykkar"):
        return "fe"
    if "adj" in families and dictionary.readings(lemma, "adj") and lemma != "einn":
        return "adj"
    family = FAMILY[bin_tags(lemma, "fn", "KK-NFET")[0]]
    return family if family in families else families[0]


def _allows(tag: str, case: str) -> bool:
    return FAMILY[tag] in _UNINFLECTED or case in features(tag)


def _in_case(tags: Tags, case: str) -> Tags:
    """The tags that differ from these in case and number alone."""

    def rest(tag: str) -> frozenset[str]:
        return frozenset(features(tag)) - {*_CASES.values(), "sg", "pl"}

    kinds = set(map(rest, tags))
    related = frozenset().union(*(family_tags(FAMILY[tag]) for tag in tags))
    return frozenset(tag for tag in having(related, case) if rest(tag) in kinds)


def _by_family(tags: Tags, wanted: tuple[str, ...]) -> Tags:
    """Apply a label's features; a preposition keeps its cases, which are not the word's own."""
    prepositions = tags & family_tags("prep")
    return preferring(tags - prepositions, wanted) | prepositions
